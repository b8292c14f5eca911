"""A plan as the drawing board sends it: a list of moves, which are made again here.

The board's script (`pages/board/geometry.js`) makes the same moves, to show them. Lengths are in
millimetres. Item 0 is the pole, and each move adds one item: a point, a line, or nothing.
"""

import cmath
import math
from dataclasses import dataclass, field
from typing import Annotated, Literal, NamedTuple

import msgspec
from msgspec import Meta, Struct

from problems.mechanics.vectors import cross, unit
from problems.sheet.model import Kit
from problems.sheet.typed import refuse_longer
from problems.text import Refusal, _

MOST_MOVES = 150
MOST_SIGNS = 20_000
FARTHEST_MM = 10_000
POLE = ""  # what a plan's rules call its pole, whatever its letter

_PARALLEL = 1e-6

Item = Annotated[int, Meta(ge=0)]
Amount = Annotated[float, Meta(ge=-FARTHEST_MM, le=FARTHEST_MM)]
Turn = Literal[0, 90, 180, 270]  # from the direction of a link or a guide


class _Move(Struct, frozen=True, kw_only=True, tag_field="do", tag=str.lower, omit_defaults=True):
    name: str = ""  # for the point that it makes


class Vector(_Move, frozen=True):
    start: Item
    along: str
    turn: Turn
    length: Amount


class Line(_Move, frozen=True):
    start: Item
    along: str
    turn: Turn


class Join(_Move, frozen=True):
    start: Item
    end: Item


class Meet(_Move, frozen=True):
    one: Item
    other: Item


class Divide(_Move, frozen=True):
    start: Item
    end: Item
    ratio: Amount


class Triangle(_Move, frozen=True):
    """Similar to a triangle of the scheme, whose first two corners go to `start` and `end`."""

    start: Item
    end: Item
    like: tuple[str, str, str]
    side: Literal["left", "right"]


class Name(_Move, frozen=True):
    start: Item


Move = Vector | Line | Join | Meet | Divide | Triangle | Name


class Moves(Struct, frozen=True):
    moves: Annotated[tuple[Move, ...], Meta(max_length=MOST_MOVES)] = ()
    scale: Annotated[float, Meta(ge=1e-9, le=1e9)] | None = None


class Ray(NamedTuple):
    through: complex
    along: complex


@dataclass
class Built:
    scale: float | None
    items: list[complex | Ray | None] = field(default_factory=lambda: [0j])
    named: dict[str, complex] = field(default_factory=dict)
    strokes: list[tuple[complex, complex]] = field(default_factory=list)

    def point(self, item: int) -> complex:
        if isinstance(found := self.items[item], complex):
            return found
        raise LookupError(item)

    def ray(self, item: int) -> Ray:
        if isinstance(found := self.items[item], Ray):
            return found
        raise LookupError(item)


def rebuild(text: str, kit: Kit) -> Built:
    """Raises `Refusal` for anything that the board could not have sent."""
    refuse_longer(text, MOST_SIGNS)
    try:
        sent = msgspec.json.decode(text, type=Moves)
    except (msgspec.DecodeError, RecursionError, UnicodeError) as error:
        raise Refusal(
            _("This is not a construction of the board: %(detail)s", detail=str(error)[:120])
        ) from error
    built, names = Built(sent.scale), dict(kit.names)
    for number, move in enumerate(sent.moves, 1):
        try:
            item = _made(move, built, kit)
            if isinstance(item, complex) and not abs(item) <= FARTHEST_MM:
                raise LookupError(item)
            if move.name:
                if not (move.name in names and isinstance(item, complex)):
                    raise LookupError(move.name)
                built.named[move.name] = item
        except (LookupError, ZeroDivisionError) as error:
            raise Refusal(
                _("Step %(number)s of the construction cannot be made.", number=number)
            ) from error
        built.items.append(None if isinstance(move, Name) else item)
    return built


def _made(move: Move, built: Built, kit: Kit) -> complex | Ray:
    if isinstance(move, Meet):
        one, other = built.ray(move.one), built.ray(move.other)
        if abs(sine := cross(one.along, other.along)) < _PARALLEL:
            raise ZeroDivisionError
        place = one.through + one.along * cross(other.through - one.through, other.along) / sine
        built.strokes += [(one.through, place), (other.through, place)]
        return complex(place)
    start = built.point(move.start)
    match move:
        case Name():
            return start
        case Line() | Vector():
            angle = next((one.angle for one in kit.directions if one.name == move.along), None)
            if angle is None:
                raise LookupError(move.along)
            along = cmath.rect(1, math.radians(angle + move.turn))
            if isinstance(move, Line):
                return Ray(start, along)
            built.strokes.append((start, start + move.length * along))
            return start + move.length * along
        case Join():
            return Ray(start, complex(unit(built.point(move.end) - start)))
    end = built.point(move.end)
    ratio = move.ratio if isinstance(move, Divide) else shape(kit, move.like, move.side)
    place = start + (end - start) * ratio
    built.strokes += [(start, place), (end, place)]
    return place


def shape(kit: Kit, corners: tuple[str, str, str], side: str) -> complex:
    """The third corner, if the first is 0 and the second 1, on that side of the line between."""
    places = {name: complex(x, y) for name, x, y in kit.points}
    first, second, third = (places[corner] for corner in corners)
    ratio = (third - first) / (second - first)
    return complex(ratio.real, abs(ratio.imag) * (1 if side == "left" else -1))
