"""Sitting an exam: the clock, saved answers, attachments, and the live board."""
