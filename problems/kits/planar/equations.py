"""The vector equations of a plan.

What is known is underlined: twice if whole, once if only its line.
"""

from collections.abc import Sequence
from typing import NamedTuple

from problems.kits.planar.notation import Name, index
from problems.kits.planar.plan import Leg, Meeting, Spot
from problems.mechanics.linkage import Slide
from problems.text import Text, _, join, symbol


class Term(NamedTuple):
    name: Name
    line: str = ""  # such as "⊥AB"; empty if the vector is wholly known
    is_sought: bool = False  # wholly unknown

    @property
    def latex(self) -> str:
        letter, indices = self.name.letter, str(self.name).removeprefix(self.name.letter)
        vector = rf"\vec{{{letter}}}{indices}"
        if self.is_sought:
            return vector
        if not self.line:
            return rf"\underline{{\underline{{{vector}}}}}"
        return rf"\underset{{{self.line}}}{{\underline{{{vector}}}}}"

    @property
    def spoken(self) -> Text:
        return symbol(str(self.name) + (f" ({self.line})" if self.line else ""))


def vector_equation(left: Sequence[Term], right: Sequence[Term] = ()) -> tuple[str, Text]:
    """LaTeX and a spoken form. A side with no terms is zero."""
    latex = (" + ".join(term.latex for term in side) or "0" for side in (left, right))
    spoken = (join([term.spoken for term in side] or [0], " + ") for side in (left, right))
    return " = ".join(latex), _("As vectors: %(equation)s", equation=join(spoken, " = "))


def line_of(leg: Leg, spot: Spot, guides: dict[Slide, str]) -> str:
    if leg.slide:
        return f"∥{guides[leg.slide]}"
    return f"⊥{leg.base.point}{spot.point}".replace("_", "")


def equations(meeting: Meeting, guides: dict[Slide, str]) -> list[tuple[str, Text]]:
    """Of velocities. A fixed base adds no equation, only the unknown's line."""
    spot = meeting.spot
    lines = [line_of(leg, spot, guides) for leg in meeting.legs if leg.base.fixed]
    unknown = Term(Name("v", index(spot)), lines[0] if lines else "", is_sought=not lines)
    return [
        vector_equation(
            [unknown],
            [
                Term(Name("v", index(leg.base))),
                Term(Name("v", index(spot, leg.base)), line_of(leg, spot, guides)),
            ],
        )
        for leg in meeting.legs
        if not leg.base.fixed
    ]
