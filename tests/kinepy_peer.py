"""A machine built in kinepy, which finds accelerations by differences and forces its own way."""

import contextlib
import io
import itertools
import math
import os

import numpy as np

os.environ.setdefault("PYGAME_HIDE_SUPPORT_PROMPT", "1")

import kinepy


def xy(point):
    return point.real, point.imag


class Peer:
    """Every link's own axes are the world's, as they are in the snapshot."""

    def __init__(self, machine, steps):
        kinepy.units.set_unit_system(kinepy.units.SI)
        self.machine, self.angles = machine, np.linspace(0, math.tau, steps, endpoint=False)
        self.system, linkage = kinepy.System(), machine.linkage
        self.solids = {"0": self.system.ground}
        for link in list(linkage.links)[1:]:
            centre, mass, inertia = machine.masses.get(link, (linkage.links[link][0], 0, 0))
            self.solids[link] = self.system.add_solid(
                link, mass, inertia, xy(linkage.points[centre])
            )
        self.joints = {}
        for name, place in linkage.points.items():
            for pair in itertools.pairwise(linkage.links_at(name)):
                solids = (self.solids[link] for link in pair)
                self.joints[pair] = self.system.add_revolute(*solids, xy(place), xy(place))
        for slide, along in linkage.slides.items():
            line = np.angle(along), (linkage.points[linkage.links[slide.block][0]] / along).imag
            solids = self.solids[slide.guide], self.solids[slide.block]
            self.joints[slide.guide, slide.block] = self.system.add_prismatic(*solids, *line, *line)
        self.system.add_gravity((0, -machine.gravity))
        self.slider = self.solids[machine.slider.block]
        # It takes a plain function, and no bound method.
        self.slider.add_force(lambda: self._resistance(), xy(linkage.points[machine.slider_pin]))
        with contextlib.redirect_stdout(io.StringIO()):
            self.system.pilot(self.joints["0", "1"])
            self.system.compile()
        self._assemble_as_drawn()

    def solve(self):
        self.system.solve_dynamics(self.angles, math.tau / self.machine.omega)

    def reactions(self):
        """Magnitudes, by the pair of links."""
        return {
            frozenset(pair): abs(joint.normal)
            if hasattr(joint, "normal")
            else np.hypot(*joint.force)
            for pair, joint in self.joints.items()
        }

    @property
    def balancing_moment(self):
        return -self.joints["0", "1"].torque

    def _resistance(self):
        machine, block = self.machine, self.machine.slider.block
        travel, step = self.joints["0", block].sliding, self.angles[1] / machine.omega
        ahead, behind = np.roll(travel, -1), np.roll(travel, 1)
        inertia = machine.masses[block].kilograms * abs(ahead - 2 * travel + behind) / step**2
        force = -np.sign(ahead - behind) * (machine.resistance + machine.inertia_times * inertia)
        return np.outer(xy(machine.linkage.slides[machine.slider]), force)

    def _assemble_as_drawn(self):
        for signs in itertools.product((1, -1), repeat=len(self.system._object.signs)):
            self.system.change_signs(list(signs))
            with np.errstate(invalid="ignore"):
                self.system.solve_kinematics(np.zeros(1))
            if all(np.allclose(solid.origin, 0, atol=1e-6) for solid in self.solids.values()):
                return
        raise AssertionError("kinepy found no assembly like ours")
