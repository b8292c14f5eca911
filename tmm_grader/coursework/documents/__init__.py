"""Forms, the reference explanatory note, the drawing sheet and the register."""
