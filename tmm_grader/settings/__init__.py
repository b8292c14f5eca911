"""`site` runs the service. `offline` is enough to print and to read files, with no database."""
