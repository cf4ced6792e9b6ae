SELECT site, pc FROM sites
