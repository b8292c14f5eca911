"""Endless problems with instant marks, hints and a mock exam. Nothing here counts for a grade."""
