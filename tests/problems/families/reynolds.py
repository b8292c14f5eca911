"""Reynolds's equation for a full journal bearing of finite length, by finite volumes.

With the angle θ from the widest gap, z in radii, H = 1 + χ·cos θ and the pressure in μ·ω/ψ²:
∂/∂θ(H³·∂p/∂θ) + ∂/∂z(H³·∂p/∂z) = 6·dH/dθ. Oil enters at the widest gap, and the film breaks
wherever its pressure would be negative.
"""

import numpy as np


def solve_film(eccentricity, length_ratio, around=60, along=8):
    """The load number, and the coefficient of friction over the relative clearance."""
    even = np.linspace(-1, 1, around + 1)
    angles = np.pi * (1 + 0.25 * even + 0.75 * even**3)  # closest at the narrowest gap
    # Half of the length, closest at the end face, where the pressure falls fastest.
    places = length_ratio * np.sin(np.linspace(0, np.pi / 2, along + 1))
    arcs, steps = (angles[2:] - angles[:-2]) / 2, np.diff(places)
    widths = (steps + np.append(0, steps[:-1])) / 2
    gaps = 1 + eccentricity * np.cos((angles[1:] + angles[:-1]) / 2)
    angles, round_flow = angles[1:-1], gaps**3 / np.diff(angles)
    end_flow = (1 + eccentricity * np.cos(angles)) ** 3 * arcs
    axial = np.diag(1 / steps + np.append(0, 1 / steps[:-1]))
    axial -= np.diag(1 / steps[:-1], 1) + np.diag(1 / steps[:-1], -1)
    sums = round_flow[1:] + round_flow[:-1]
    own = end_flow[:, None, None] * axial + sums[:, None, None] * np.diag(widths)
    links = np.outer(round_flow[1:-1], widths)
    source = -6 * np.outer(np.diff(gaps), widths)

    is_whole = source > 0
    while True:
        pressure = _pressure(own, links, source, is_whole)
        inflow = source - np.einsum("ijk,ik->ij", own, pressure)
        inflow[1:] += links * pressure[:-1]
        inflow[:-1] += links * pressure[1:]
        filling = ~is_whole & (inflow > 0)
        if not filling.any():
            break
        is_whole |= filling

    force = (pressure @ widths * arcs) @ np.exp(1j * angles) / (2 * length_ratio)
    shear = (np.pi / np.sqrt(1 - eccentricity**2)) + eccentricity * force.imag / 2
    return abs(force), shear / abs(force)


def _pressure(own, links, source, is_whole):
    """Block elimination round the bearing, with zero pressure where the film is broken."""
    blocks = np.where(is_whole[:, :, None] & is_whole[:, None, :], own, np.eye(own.shape[1]))
    links = np.where(is_whole[1:] & is_whole[:-1], links, 0)
    right = np.where(is_whole, source, 0)
    inverses = [np.linalg.inv(blocks[0])]
    for row, link in enumerate(links, 1):
        right[row] += link * (inverses[-1] @ right[row - 1])
        inverses.append(np.linalg.inv(blocks[row] - link[:, None] * inverses[-1] * link))
    pressure = np.zeros_like(right)
    pressure[-1] = inverses[-1] @ right[-1]
    for row in reversed(range(len(links))):
        pressure[row] = inverses[row] @ (right[row] + links[row] * pressure[row + 1])
    return pressure
