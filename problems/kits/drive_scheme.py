"""A drive drawn from left to right, as level shafts with the transmissions between them."""

from dataclasses import dataclass, field
from typing import Literal

from problems.drawing import machine_parts, symbols
from problems.drawing.machine_parts import MOTOR_RADIUS
from problems.drawing.shapes import MEDIUM, THIN, Circle, Inscription, Lettering, Shape, Stroke
from problems.drawing.sketch import Sketch

Transmission = Literal["coupling", "gears", "belt", "chain", "worm"]

_HALF_WIDTH = 1.7  # of a wheel
_BEARING = 3.6
_CLEAR = 5.2  # from the middle of a wheel to that of a bearing
_BETWEEN_SHAFTS = 13.0
_WORM = 4.5 + 2.4j  # half its length, and its radius


@dataclass
class DriveScheme:
    """A place on a shaft is where its next part may stand. Each method returns the next place."""

    sketch: Sketch = field(default_factory=Sketch)

    def motor(self) -> complex:
        self._on_top(machine_parts.motor(0j))
        return self.shaft(0j, MOTOR_RADIUS + 6)

    def shaft(self, start: complex, length: float) -> complex:
        self.sketch.line(start, start + length)
        return start + length

    def bearing(self, at: complex) -> complex:
        self.sketch.add(symbols.bearing(at, 1, _BEARING))
        return self.shaft(at, _CLEAR)

    def brake(self, at: complex, name: Lettering) -> complex:
        self._on_top(machine_parts.brake(at, 1))
        self.sketch.label(name, at + 11j)
        return self.shaft(at, 8)

    def transmission(
        self,
        at: complex,
        kind: Transmission,
        ratio: float,
        way: complex,
        names: tuple[str, ...],
    ) -> complex:
        """To a new shaft, which lies `way` from this one. Two names go to the two wheels."""
        if kind == "coupling":
            self._on_top(machine_parts.coupling(at, 1))
            self.sketch.label(Lettering(names[0], size=3.8), at + 2.8j, at - 2.8j, leader=True)
            return self.bearing(self.shaft(at, _CLEAR))
        driven = at + _BETWEEN_SHAFTS * way
        if kind == "worm":
            self._worm(at, driven, names[0])
            return driven
        # The wheels show which is the larger, but are not to scale.
        share = min(max(1 / (1 + ratio**0.6), 0.27), 0.73)
        reach = _BETWEEN_SHAFTS if kind == "gears" else 0.62 * _BETWEEN_SHAFTS
        radii = (share * reach, (1 - share) * reach)
        self._wheels(kind, (at, driven), radii, way)
        for name, centre, radius, side in zip(
            names, (at, driven), radii, (-way, way), strict=False
        ):
            rim = centre + radius * side
            self.sketch.label(
                Lettering.read(name), rim, rim - _HALF_WIDTH, rim + _HALF_WIDTH, leader=True
            )
        self.bearing(driven - _CLEAR)
        self.shaft(driven - _CLEAR, -_BEARING / 2)
        return self.bearing(self.shaft(driven, _CLEAR))

    def end(self, at: complex) -> None:
        """Ends a shaft in a bearing, beyond the last wheel that is on it."""
        self.sketch.line(at, at + _CLEAR + 1.5 + _BEARING / 2)
        self.sketch.add(symbols.bearing(at + _CLEAR + 1.5, 1, _BEARING))

    def machine(self, at: complex, name: Lettering) -> None:
        """A working machine, as a box on the end of a shaft."""
        half = complex(max(4, name.half_size.real + 1.2), 4)
        self._on_top(symbols.box(at + half.real, 1, half))
        self.sketch.write(Inscription(name, at + half.real))

    def _wheels(
        self,
        kind: Transmission,
        centres: tuple[complex, complex],
        radii: tuple[float, float],
        way: complex,
    ) -> None:
        start, end = centres[0] + radii[0] * way, centres[1] - radii[1] * way
        if kind == "belt":
            self._on_top([Stroke((start + side, end + side), MEDIUM) for side in (0.9, -0.9)])
        if kind == "chain":
            self._on_top([Stroke((start, end), THIN)])
            links = (start + share * (end - start) for share in (0.25, 0.5, 0.75))
            self._on_top([Circle(link, 0.45, THIN) for link in links])
        for centre, radius in zip(centres, radii, strict=True):
            self._on_top(machine_parts.wheel(centre, 1, complex(_HALF_WIDTH, radius)))

    def _worm(self, at: complex, wheel: complex, name: str) -> None:
        """The wheel is seen from its face, so a shaft that goes on from it is turned into view."""
        radius = _BETWEEN_SHAFTS - _WORM.imag
        slant = complex(-0.8, _WORM.imag)
        threads = [Stroke((at + x - slant, at + x + slant), THIN) for x in (-3, -1, 1, 3)]
        self._on_top([*symbols.box(at, 1, _WORM), *threads])
        self.sketch.add([Circle(wheel, radius, fill="none")])
        self._on_top(symbols.hinge(wheel))
        rim = symbols.arc(wheel, radius, 0.5, 5.3)[::2]
        self.sketch.label(Lettering.read(name), *rim, leader=True)

    def _on_top(self, shapes: list[Shape]) -> None:
        self.sketch.add(shapes, on_top=True)
