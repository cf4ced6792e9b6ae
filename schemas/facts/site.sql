SELECT site, kind FROM sites
