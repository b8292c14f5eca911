"""Forms, the reference explanatory note, the A1 sheet and the register."""
