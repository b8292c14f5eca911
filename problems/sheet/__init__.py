"""A problem is a sheet of steps; the form, the key, the solution and the marks derive from it."""
