SELECT site FROM independent_sites
