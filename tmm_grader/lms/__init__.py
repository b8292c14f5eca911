"""Moodle: question banks, grade files and LTI 1.3."""
