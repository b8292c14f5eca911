"""Background work. The database is the truth, and the broker only a doorbell."""
