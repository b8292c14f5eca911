"""Courses, groups and students."""
