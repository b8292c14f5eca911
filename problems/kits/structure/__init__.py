"""Structural analysis: pairs and their symbols, and planar chains to analyse."""
