"""Puts many figures of a family on one picture, to be looked over.

python tools/contact_sheet.py FAMILY FILE.png               samples of each level, a row each
python tools/contact_sheet.py FAMILY FILE.png --catalogue   its picture for docs/images/families
"""

import argparse
import io
from collections.abc import Sequence
from pathlib import Path

import resvg_py
from PIL import Image

from problems.families import FAMILIES
from problems.families.family import LEVELS, InTurn, Settings
from problems.sheet.model import Figure

GAP = 16  # pixels
CATALOGUE_HEIGHT = 300


def picture(figure: Figure, dpi: int) -> Image.Image:
    png = resvg_py.svg_to_bytes(svg_string=figure.svg_in("en"), dpi=dpi)
    return Image.open(io.BytesIO(bytes(png))).convert("L")


def pasted(rows: Sequence[Sequence[Image.Image]]) -> Image.Image:
    width = max(sum(one.width + GAP for one in row) for row in rows) - GAP
    heights = [max(one.height for one in row) for row in rows]
    whole = Image.new("L", (width, sum(heights) + GAP * (len(rows) - 1)), "white")
    top = 0
    for row, height in zip(rows, heights, strict=True):
        left = 0
        for one in row:
            whole.paste(one, (left, top + (height - one.height) // 2))
            left += one.width + GAP
        top += height + GAP
    return whole


def samples(options: argparse.Namespace) -> Image.Image:
    family, pictures = FAMILIES[options.family], []
    for level in options.level or LEVELS:
        for number in range(options.count):
            settings = InTurn.of(Settings(level), options.seed, number)
            sheet = family.generate([options.seed, number], settings).sheet
            figures = sheet.figures if options.tasks else sheet.figures + sheet.solution_figures
            pictures.append([picture(figure, options.dpi) for figure in figures])
    if not options.tasks:
        return pasted(pictures)
    alone = [pasted([row]) for row in pictures]
    return pasted([alone[start : start + 3] for start in range(0, len(alone), 3)])


def for_the_catalogue(options: argparse.Namespace) -> Image.Image:
    sheet = FAMILIES[options.family].generate([options.seed], Settings()).sheet
    figures = (sheet.figures[-1], *sheet.solution_figures[-1:])
    whole = pasted([[picture(figure, 200) for figure in figures]])
    width = round(whole.width * CATALOGUE_HEIGHT / whole.height)
    return whole.resize((width, CATALOGUE_HEIGHT), Image.Resampling.LANCZOS).quantize(16)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("family", choices=FAMILIES)
    parser.add_argument("file", type=Path)
    parser.add_argument("--level", choices=LEVELS, action="append")
    parser.add_argument("--count", type=int, default=1, help="samples of each level")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--dpi", type=int, default=110)
    parser.add_argument("--tasks", action="store_true", help="without the solutions' figures")
    parser.add_argument("--catalogue", action="store_true")
    options = parser.parse_args()
    made = for_the_catalogue(options) if options.catalogue else samples(options)
    made.save(options.file, optimize=True)


if __name__ == "__main__":
    main()
