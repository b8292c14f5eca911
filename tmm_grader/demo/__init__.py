"""A demo course, to try the site on. Its people are invented, and are named as such."""
