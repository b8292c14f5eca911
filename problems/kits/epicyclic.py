"""The scheme of an epicyclic train in axial view, with one planet drawn above the main axis."""

from collections.abc import Sequence

from problems.drawing import symbols
from problems.drawing.shapes import THICK, THIN, Stroke
from problems.drawing.sketch import Sketch
from problems.kits import gear_parts
from problems.mechanics.epicyclic import CARRIER, Epicyclic
from problems.text import Text, _, join

_RIM_PITCH = 17.0  # between the two rims of a stepped planet
_SLEEVE = 1.3  # the radius of the hollow shaft through which the carrier's shaft passes
_BEARING_ROOM = 8.0
_WHEEL_ROOM = 7.0
_FRONT_DISTANCE = 24.0
# The pitch heights between which wheels stay clear of the shafts, for each kind of mesh.
_CLEAR_HEIGHTS = {"external": (0.22, 0.8), "internal": (1.2, 1.8)}


class TrainScheme(Sketch):
    """One central wheel has a solid shaft to the left. The other has a sleeve to the right.

    `fixed` names the link that is held, if any. With `geared`, the shafts of those central wheels
    have room for one more wheel each. With `primed`, a stepped planet's rims are lettered 2 and 2′,
    and the last wheel 3.
    """

    def __init__(
        self,
        train: Epicyclic,
        fixed: str = "",
        geared: Sequence[str] = (),
        size: float = 27,
        *,
        primed: bool = False,
    ) -> None:
        super().__init__()
        self._lettered = {"3": "2′", "4": "3"} if primed and train.is_stepped else {}
        self._train, self._fixed, self._geared = train, fixed, geared
        heights = [_drawn_height(train, mesh) for mesh in (0, 1)]
        self.is_to_scale = tuple(heights) == train.pitch_heights
        self.orbit = size / max(max(abs(height), 1 + abs(height - 1)) for height in heights)
        self._heights = [self.orbit * height for height in heights]
        self._seats: dict[str, float] = {}
        is_one_plane = (
            not train.is_stepped and train.is_coaxial and train.meshes[0] != train.meshes[1]
        )
        if is_one_plane and min(heights) > 0:
            left = train.meshes.index("external")
            arm, plane, web = gear_parts.CARRIER_REACH, 0.0, gear_parts.CARRIER_REACH + 9
            self._add_single_planet(abs(self._heights[0] - self.orbit))
        else:
            left, arm, plane, web = (
                0,
                _RIM_PITCH / 2,
                _RIM_PITCH,
                _RIM_PITCH + gear_parts.RING_DEPTH,
            )
            self._add_stepped_planet()
        self._add_left_wheel(left)
        self.right = self._add_carrier(arm, self._add_right_wheel(1 - left, plane, web))

    def number(self, number: str, *anchors: complex) -> None:
        super().number(self._lettered.get(number, number), *anchors)

    def add_front_stage(self, a: int, b: int) -> None:
        """Wheel a, on a shaft below, drives wheel b on the shaft of wheel 1."""
        self._add_stage("1", "ba", b / (a + b), _FRONT_DISTANCE)
        seat = self._seats["1"] - 1j * _FRONT_DISTANCE
        outwards = -1 if seat.real < 0 else 1
        self.line(seat, seat + 16 * outwards)
        self.add(symbols.bearing(seat + 10 * outwards, 1))

    def add_closing_train(self, a: int, b: int, c: int, d: int) -> None:
        """From wheel 1's shaft to the last wheel's, by a countershaft that carries b and c."""
        below = max(map(abs, self._heights)) + gear_parts.RIM + 6
        self._add_stage("1", "ab", a / (a + b), below)
        self._add_stage(self._train.last, "dc", d / (c + d), below)
        left, right = sorted(self._seats.values())
        self.line(left - 1j * below, right - 1j * below)
        for x in (left + 9, right - 9):
            self.add(symbols.bearing(x - 1j * below, 1))

    def _add_stage(self, link: str, names: str, share: float, below: float) -> None:
        """A wheel on a central wheel's shaft, with this `share` of the distance, and its mate."""
        x, radius = self._seats[link], below * min(max(share, 0.25), 0.75)
        if x < 0:
            self._add_wheel(names[0], complex(x), radius, is_named_above=True)
        else:
            self._add_sleeved_wheel(names[0], x, radius, is_named_above=True)
        self._add_wheel(names[1], x - 1j * below, below - radius)

    def _add_wheel(
        self, name: str, centre: complex, radius: float, *, is_named_above: bool = False
    ) -> None:
        """A wheel with external teeth, keyed to its shaft."""
        part = gear_parts.spur(name, centre, 1, radius)
        self.add(part.draw(), on_top=True)
        self.number(name, *_on_one_side(part, is_named_above))

    def _add_sleeved_wheel(
        self, name: str, x: float, radius: float, *, is_named_above: bool = False
    ) -> None:
        """Its two halves stand on the sleeve, and the carrier's shaft passes between them."""
        half = complex(gear_parts.HALF_WIDTH, (radius - _SLEEVE) / 2)
        for side in (1j, -1j):
            self.add(symbols.box(x + side * (radius + _SLEEVE) / 2, 1, half))
        self.number(
            name, *_on_one_side(gear_parts.spur(name, complex(x), 1, radius), is_named_above)
        )

    def _name(self, mesh: int) -> str:
        return self._train.last if mesh else "1"

    def _is_ring(self, mesh: int) -> bool:
        return self._heights[mesh] > self.orbit

    def _add_single_planet(self, radius: float) -> None:
        centre = 1j * self.orbit
        planet = gear_parts.spur("2", centre, 1, radius, keyed=False)
        self.add([*planet.draw(), *gear_parts.carrier(0j, centre, 1).draw()])
        self.number("2", *(anchor for anchor in planet.anchors if anchor.real < 0))

    def _add_stepped_planet(self) -> None:
        axle = 1j * self.orbit
        self.line(axle, axle + _RIM_PITCH)
        for mesh, inwards in ((0, 1), (1, -1)):
            name = "3" if mesh and self._train.is_stepped else "2"
            centre, radius = axle + mesh * _RIM_PITCH, abs(self._heights[mesh] - self.orbit)
            if self._heights[mesh] < 0:
                rim = gear_parts.ring(name, centre, -inwards, radius)
            else:
                rim = gear_parts.spur(name, centre, 1, radius)
            self.add(rim.draw())
            self.number(name, *sorted(rim.anchors, key=lambda anchor: -anchor.imag))
        middle = axle + _RIM_PITCH / 2
        for side in (1j, -1j):
            self.line(middle + _SLEEVE * side - 2.5, middle + _SLEEVE * side + 2.5)
        self.line(middle - 1j * _SLEEVE, middle.real)

    def _add_left_wheel(self, mesh: int) -> None:
        name, radius = self._name(mesh), abs(self._heights[mesh])
        if self._is_ring(mesh) and name == self._fixed:
            self._add_fixed_ring(name, 0, radius)
            return
        hub = 0.0
        if self._is_ring(mesh):
            ring = gear_parts.ring(name, 0j, 1, radius)
            self.add(ring.draw())
            self.number(name, *_on_one_side(ring))
            hub = -gear_parts.RING_DEPTH
        else:
            self._add_wheel(name, 0j, radius)
        end = hub - _BEARING_ROOM
        if name == self._fixed:
            self.add(symbols.ground(complex(end), -1, 8))
        else:
            self.add(symbols.bearing(complex(end), 1))
            end -= _WHEEL_ROOM
        if name in self._geared:
            self._seats[name] = end - 1
            end -= 5
        self.line(hub, end)

    def _add_right_wheel(self, mesh: int, plane: float, web: float) -> float:
        """Returns where its sleeve ends."""
        name, radius = self._name(mesh), abs(self._heights[mesh])
        if self._is_ring(mesh) and name == self._fixed:
            self._add_fixed_ring(name, plane, radius)
            return max(plane, gear_parts.CARRIER_REACH) + 3
        hub = plane
        if self._is_ring(mesh):
            hub, outer = web, radius + gear_parts.RIM
            for side in (1j, -1j):
                self.add(gear_parts.inner_tooth(complex(plane), side, radius))
                self.line(plane + side * outer, web + side * outer, web + side * _SLEEVE)
            self.number(name, *(web - 1j * share * outer for share in (0.7, -0.7, 0.9, -0.9)))
        else:
            self._add_sleeved_wheel(name, plane, radius)
        end = hub + _BEARING_ROOM
        for side in (1j, -1j):
            if name == self._fixed:
                self.add(symbols.ground(end + side * (_SLEEVE + 2.5), 1, 5))
            else:
                self.add(symbols.ground(end + side * 2 * _SLEEVE, side, gear_parts.BEARING))
        if name != self._fixed:
            end += 4
        if name in self._geared:
            self._seats[name] = end + 4
            end += 4 + gear_parts.HALF_WIDTH
        for side in (1j, -1j):
            self.add([Stroke((hub + side * _SLEEVE, end + side * _SLEEVE), THICK - THIN)])
        return end

    def _add_fixed_ring(self, name: str, plane: float, radius: float) -> None:
        ring = gear_parts.fixed_ring(name, complex(plane), 1, radius)
        self.add(ring.draw())
        self.number(name, *_on_one_side(ring))

    def _add_carrier(self, arm: float, clear_from: float) -> float:
        """Returns where its shaft ends."""
        end = clear_from + _BEARING_ROOM
        if self._fixed == CARRIER:
            self.add(symbols.ground(complex(end), 1, 8))
        else:
            self.add(symbols.bearing(complex(end - 1), 1))
            end += 7
        self.line(arm, end)
        along_arm = (arm + 1j * share * self.orbit for share in (0.5, 0.7, 0.3))
        self.number(CARRIER, *along_arm, complex(end - 1.5))
        return end


def describe(train: Epicyclic, fixed: str = "") -> Text:
    kinds = {"external": _("external mesh"), "internal": _("internal mesh")}
    sentences = [
        _(
            "An epicyclic train in axial view. Wheel 1 and the planet's rim 2: %(first)s. "
            "Rim %(rim)s and wheel %(last)s: %(second)s. The carrier $H$ holds the planet.",
            first=kinds[train.meshes[0]],
            rim=len(train.teeth) - 1,
            last=train.last,
            second=kinds[train.meshes[1]],
        )
    ]
    if fixed:
        sentences.append(say_fixed(fixed))
    return join(sentences, " ")


def say_fixed(link: str) -> Text:
    if link == CARRIER:
        return _("The carrier is fixed.")
    return _("Wheel %(wheel)s is fixed.", wheel=link)


def _drawn_height(train: Epicyclic, mesh: int) -> float:
    height = train.pitch_heights[mesh]
    if height < 0:  # the planet is the ring, and surrounds the central wheel
        return min(max(height, -1.5), -0.4)
    low, high = _CLEAR_HEIGHTS[train.meshes[mesh]]
    return min(max(height, low), high)


def _on_one_side(part: gear_parts.Part, is_above: bool = False) -> list[complex]:
    """A wheel is numbered on the side away from its mate, or the number could mean either."""
    return [anchor for anchor in part.anchors if (anchor.imag > part.centre.imag) == is_above]
