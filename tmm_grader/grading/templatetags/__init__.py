"""Filters for the templates that show marks."""
