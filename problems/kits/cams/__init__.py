"""What the problems on cams share: the laws of motion as formulas, and the drawings."""
