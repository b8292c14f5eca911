"""Marks, the marker's decisions, appeals, results and statistics."""
