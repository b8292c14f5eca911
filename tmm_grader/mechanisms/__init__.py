"""Linkages that instructors draw, for their own exams."""
