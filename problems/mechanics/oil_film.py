"""The oil film of a full journal bearing under a steady load.

The tables are solutions of Reynolds's equation for a constant viscosity, with the film breaking
wherever its pressure would be negative. `solve_film` in tests/problems/families/reynolds.py gives
them with `around=180, along=24`. Each row is for one ratio of the length to the diameter.
"""

import math
from collections.abc import Mapping

import numpy as np

from problems.mechanics.vectors import Real

ECCENTRICITIES = (0.3, 0.4, 0.5, 0.6, 0.7, 0.75, 0.8, 0.85, 0.875, 0.9, 0.925, 0.94, 0.95)
# Sommerfeld's load number, p·ψ²/(μ·ω).
LOAD_NUMBERS = {
    0.4: (0.0866, 0.136, 0.212, 0.344, 0.608, 0.855, 1.28, 2.09, 2.82, 4.02, 6.24, 8.66, 11.2),
    0.5: (0.13, 0.203, 0.312, 0.498, 0.86, 1.19, 1.73, 2.76, 3.65, 5.09, 7.68, 10.4, 13.3),
    0.6: (0.18, 0.277, 0.423, 0.663, 1.12, 1.52, 2.17, 3.36, 4.39, 6, 8.86, 11.9, 15),
    0.7: (0.234, 0.358, 0.538, 0.83, 1.37, 1.83, 2.57, 3.9, 5.02, 6.77, 9.83, 13, 16.2),
    0.8: (0.291, 0.441, 0.657, 0.997, 1.61, 2.13, 2.94, 4.38, 5.57, 7.42, 10.6, 13.9, 17.3),
    0.9: (0.35, 0.526, 0.775, 1.16, 1.83, 2.4, 3.27, 4.79, 6.05, 7.98, 11.3, 14.7, 18.1),
    1.0: (0.409, 0.611, 0.891, 1.32, 2.04, 2.65, 3.57, 5.16, 6.46, 8.45, 11.9, 15.3, 18.8),
    1.1: (0.468, 0.695, 1, 1.46, 2.24, 2.87, 3.84, 5.48, 6.82, 8.86, 12.3, 15.9, 19.4),
    1.2: (0.527, 0.776, 1.11, 1.6, 2.42, 3.08, 4.08, 5.77, 7.14, 9.22, 12.7, 16.3, 19.9),
    1.3: (0.583, 0.854, 1.21, 1.73, 2.59, 3.27, 4.3, 6.02, 7.42, 9.54, 13.1, 16.7, 20.4),
    1.5: (0.691, 1, 1.4, 1.97, 2.88, 3.6, 4.67, 6.45, 7.89, 10.1, 13.7, 17.4, 21.1),
}
# The coefficient of friction over the relative clearance, with oil sheared all round the journal.
FRICTION_NUMBERS = {
    0.4: (38.2, 25.4, 17.3, 11.7, 7.46, 5.78, 4.32, 3.05, 2.49, 1.97, 1.48, 1.21, 1.03),
    0.5: (25.4, 17.1, 11.8, 8.1, 5.35, 4.22, 3.24, 2.37, 1.97, 1.59, 1.24, 1.03, 0.896),
    0.6: (18.4, 12.5, 8.79, 6.15, 4.17, 3.36, 2.63, 1.98, 1.68, 1.39, 1.1, 0.932, 0.818),
    0.7: (14.2, 9.76, 6.94, 4.96, 3.45, 2.83, 2.26, 1.74, 1.49, 1.25, 1.01, 0.868, 0.769),
    0.8: (11.5, 7.95, 5.73, 4.17, 2.98, 2.47, 2.01, 1.58, 1.37, 1.16, 0.955, 0.825, 0.735),
    0.9: (9.56, 6.69, 4.89, 3.62, 2.64, 2.22, 1.83, 1.46, 1.28, 1.1, 0.912, 0.794, 0.711),
    1.0: (8.19, 5.79, 4.28, 3.22, 2.39, 2.04, 1.7, 1.38, 1.22, 1.05, 0.881, 0.77, 0.692),
    1.1: (7.17, 5.11, 3.83, 2.92, 2.21, 1.9, 1.6, 1.31, 1.17, 1.02, 0.856, 0.752, 0.678),
    1.2: (6.39, 4.6, 3.47, 2.68, 2.06, 1.79, 1.53, 1.26, 1.13, 0.988, 0.837, 0.738, 0.667),
    1.3: (5.79, 4.19, 3.2, 2.5, 1.95, 1.7, 1.46, 1.22, 1.1, 0.964, 0.821, 0.726, 0.658),
    1.5: (4.91, 3.6, 2.8, 2.23, 1.78, 1.57, 1.37, 1.16, 1.05, 0.929, 0.797, 0.709, 0.644),
}


def row(table: Mapping[float, tuple[float, ...]], length_ratio: float) -> tuple[float, ...]:
    """For each of the `ECCENTRICITIES`, to three digits. Rows are interpolated in logarithms."""
    ratios, columns = np.log(list(table)), np.log(list(table.values())).T
    found = (np.exp(np.interp(math.log(length_ratio), ratios, column)) for column in columns)
    return tuple(float(f"{value:.3g}") for value in found)


def short_bearing_attitude(eccentricity: float) -> float:
    """The angle from the load to the line of centres, in radians."""
    return math.atan2(math.pi * math.sqrt(1 - eccentricity**2), 4 * eccentricity)


def short_bearing_pressure(eccentricity: float, angles: Real) -> Real:
    """As shares of the greatest, at angles from the widest gap to the narrowest."""
    pressures = np.sin(angles) / (1 + eccentricity * np.cos(angles)) ** 3
    return pressures / pressures.max()
