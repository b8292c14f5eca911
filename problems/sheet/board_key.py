"""One right construction of a plan, made with the board's own instruments."""

import cmath
import math
from itertools import permutations

import msgspec

from problems.sheet import board
from problems.sheet.board import POLE, Move, Moves
from problems.sheet.model import Construction, Kit, Target

_PIN_MM = 60


def key_construction(step: Construction) -> str:
    return msgspec.json.encode(key_moves(step)).decode()


def key_moves(step: Construction) -> Moves:
    kit, moves, items = step.kit, list[Move](), {POLE: 0}
    scale = abs(complex(*step.targets[0].place)) / _PIN_MM
    places = {POLE: 0j} | {one.name: complex(*one.place) / scale for one in step.targets}
    for target in step.targets:
        bases = [items[base] for base in target.bases]
        if len(target.loci) > 1:
            for locus in target.loci[:2]:
                along, turn = _instrument(kit, locus.angle)
                moves.append(board.Line(items[locus.base], along, 90 if turn % 180 else 0))
            moves.append(board.Meet(len(moves) - 1, len(moves), name=target.name))
        elif len(bases) > 1:
            moves.append(_similar(kit, target, bases))
        else:
            start = target.bases[0] if bases else POLE
            _lay_off(kit, moves, items[start], places[target.name] - places[start], target.name)
        items[target.name] = len(moves)
    return Moves(tuple(moves), scale)


def _instrument(kit: Kit, angle: float) -> tuple[str, board.Turn]:
    """The direction, and the turn from it, that come nearest to this angle."""
    turns: tuple[board.Turn, ...] = (0, 90, 180, 270)
    ways = ((one, turn) for one in kit.directions for turn in turns)
    best, turn = max(ways, key=lambda way: math.cos(math.radians(way[0].angle + way[1] - angle)))
    return best.name, turn


def _lay_off(kit: Kit, moves: list[Move], start: int, arm: complex, name: str) -> None:
    """A vector that goes along no line of the scheme is laid off in two parts."""
    along, turn = _instrument(kit, math.degrees(cmath.phase(arm)))
    angle = next(one.angle for one in kit.directions if one.name == along) + turn
    parts = arm / cmath.rect(1, math.radians(angle))
    if abs(parts.imag) > 0.05:
        _same, across = _instrument(kit, angle + 90)
        moves.append(board.Vector(start, _same, across, round(parts.imag, 2)))
        start = len(moves)
    moves.append(board.Vector(start, along, turn, round(parts.real, 2), name=name))


def _similar(kit: Kit, target: Target, bases: list[int]) -> Move:
    ratio = complex(*target.ratio)
    for corners in (order for one in kit.triangles for order in permutations(one)):
        like = (corners[0], corners[1], corners[2])
        for side in ("left", "right"):
            if abs(board.shape(kit, like, side) - ratio) < 1e-5:
                return board.Triangle(bases[0], bases[1], like, side, name=target.name)
    return board.Divide(bases[0], bases[1], round(ratio.real, 4), name=target.name)
