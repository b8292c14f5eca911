"""A table of numbers as a student pastes it: CSV, or what MATLAB prints or saves."""

import re
from dataclasses import dataclass

import numpy as np

from problems.mechanics.vectors import Real
from problems.sheet.model import Curve
from problems.sheet.typed import refuse_longer
from problems.text import Refusal, _, join

MOST_SIGNS = 200_000
MOST_ROWS = 2000
WIDEST_GAP = 15  # degrees

_NUMBER = re.compile(
    r"[-+]?(?:\d{1,30}(?:[.,]\d{0,30})?|[.,]\d{1,30})(?:[eEеЕ][-+]?\d{1,3})?", re.ASCII
)
_FACTOR = re.compile(r"(\S{1,20}) ?\*")  # MATLAB takes a power of ten out of a matrix
_BLOCK = re.compile(r"Columns? \d")  # and prints a wide one in blocks
SHOWN_PLACES = 1e-4


@dataclass(frozen=True)
class Table:
    rows: Real  # an array with a column for each of the curve's
    rounding: float  # by how much MATLAB's display may have rounded each number


def read_table(text: str, curve: Curve) -> Table:
    """Raises `Refusal`, naming the cause, unless it has the curve's columns over the whole turn."""
    refuse_longer(text, MOST_SIGNS)
    width = len(curve.columns)
    blocks, factor = _blocks(text)
    if not blocks:
        raise Refusal(_("There are no rows of numbers in this text."))
    if len({len(block) for block in blocks}) > 1:
        raise Refusal(_("The blocks of columns have different numbers of rows."))
    rows = np.hstack(blocks) * factor
    if len(rows) == width < rows.shape[1]:
        rows = rows.T
    if rows.shape[1] != width:
        raise Refusal(
            _(
                "Columns found: %(count)s. These are needed: %(names)s.",
                count=rows.shape[1],
                names=join(curve.head, "; "),
            )
        )
    if len(rows) > MOST_ROWS or not (abs(rows) < 1e30).all():
        raise Refusal(
            _("The table may have at most %(limit)s rows, of finite numbers.", limit=MOST_ROWS)
        )
    _check_angles(rows[:, 0])
    return Table(rows[np.argsort(rows[:, 0], kind="stable")], SHOWN_PLACES * factor * (factor != 1))


def _blocks(text: str) -> tuple[list[list[list[float]]], float]:
    """Words are a heading above the numbers, or a prompt below them, but an error among them."""
    blocks: list[list[list[float]]] = [[]]
    factor, stray = 1.0, None
    for number, raw in enumerate(text.replace("−", "-").lstrip("\ufeff").splitlines(), 1):
        line = raw.strip(" \t\N{NO-BREAK SPACE}[];")
        if (found := _FACTOR.fullmatch(line)) and _NUMBER.fullmatch(found[1]):
            factor = _value(found[1])
        elif _BLOCK.match(line):
            blocks.append([])
        elif cells := _cells(line):
            rows = blocks[-1]
            numbers = [bool(_NUMBER.fullmatch(cell)) for cell in cells]
            if not all(numbers):
                is_data = numbers[0] or 2 * sum(numbers) > len(cells)
                stray = stray or (number if rows or is_data else None)
                if not is_data:
                    continue
            if stray:
                raise Refusal(_("Line %(line)s has something that is not a number.", line=stray))
            if rows and len(cells) != len(rows[0]):
                raise Refusal(
                    _("Line %(line)s has another number of values than the first.", line=number)
                )
            rows.append([_value(cell) for cell in cells])
    return [block for block in blocks if block], factor


def _cells(line: str) -> list[str]:
    """A comma is a decimal mark if anything else separates the values."""
    if '"' in line and ";" not in line and "\t" not in line:
        cells = re.findall(r'"[^"]*"|[^,\s]+', line)
    elif re.search(r"[;\t]", line):
        cells = re.split(r"[;\t]", line)
    elif len(line.split()) > 1:
        cells = [cell.rstrip(",") for cell in line.split()]
    else:
        cells = line.split(",")
    return [bare for cell in cells if (bare := "".join(cell.strip(' "').split()))]


def _value(cell: str) -> float:
    return float(re.sub("[еЕ]", "e", cell).replace(",", "."))


def _check_angles(angles: Real) -> None:
    if 5.5 < angles.max() < 6.5:
        raise Refusal(_("The first column seems to be in radians. Give the angle in degrees."))
    gaps = np.diff(np.sort([0, *angles, 360]))
    if angles.min() < -0.5 or angles.max() > 360.5 or gaps.max() > WIDEST_GAP + 0.5:
        raise Refusal(
            _(
                "The first column must go from 0 to 360°, in steps of at most %(step)s°.",
                step=WIDEST_GAP,
            )
        )
