"""Keeping an installation: backups, upgrades, a student's data, and the administrator's page."""
