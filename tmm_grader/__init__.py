"""The site: settings, addresses, the command line, and a Django app for each job."""
