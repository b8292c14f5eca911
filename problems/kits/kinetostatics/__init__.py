"""Kinematic and force analysis by plans, of a crank and groups of kinds 1 to 3 with a slider."""
