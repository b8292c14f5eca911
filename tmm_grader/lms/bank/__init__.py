"""Tickets as a Moodle XML question bank. Derived from sheets alone, and needs no database."""
