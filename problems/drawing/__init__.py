"""Drawings: a scene in millimetres with y up, the symbols of schemes, labels, and an SVG writer."""
