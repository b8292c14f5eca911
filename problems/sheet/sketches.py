"""A sketch that is drawn with a written answer.

It is the answer's last line, so it is saved, handed in and fixed together with the words.
The line is `[sketch] ` and then an SVG path of straight pieces, on a paper of 1000 × 800.
"""

import re
from typing import NamedTuple

from problems.sheet.model import Figure
from problems.text import _

MARK = "\n[sketch] "
MAX_SKETCH_LENGTH = 60_000

_STROKES = re.compile(r"(?:M\d{1,4},\d{1,4}(?: \d{1,4},\d{1,4})+)+", re.ASCII)


class Written(NamedTuple):
    words: str
    strokes: str = ""

    @classmethod
    def read(cls, answer: str) -> "Written":
        """A last line that is not a sketch stays among the words."""
        words, found, strokes = answer.rpartition(MARK)
        return cls(words, strokes) if found and _STROKES.fullmatch(strokes) else cls(answer)

    @property
    def text(self) -> str:
        return self.words + MARK + self.strokes if self.strokes else self.words

    @property
    def figure(self) -> Figure | None:
        if not self.strokes:
            return None
        svg = (
            '<svg xmlns="http://www.w3.org/2000/svg" width="125mm" height="100mm" '
            'viewBox="0 0 1000 800"><rect width="1000" height="800" fill="white"/>'
            f'<path d="{self.strokes}" fill="none" stroke="black" stroke-width="4" '
            'stroke-linecap="round" stroke-linejoin="round"/></svg>'
        )
        return Figure("sketch", svg, _("Sketch"), _("The student's sketch"))
