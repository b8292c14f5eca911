"""Mechanics: numbers in, numbers out. A vector of the plane is a complex number, x + iy."""
