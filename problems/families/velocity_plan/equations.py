"""The vector equations of a plan.

What is known is underlined: twice if whole, once if only its line.
"""

from typing import NamedTuple

from problems.families.velocity_plan.notation import index
from problems.families.velocity_plan.plan import Leg, Meeting, Spot
from problems.mechanics.linkage import Slide
from problems.text import Text, _, join, symbol


class _Term(NamedTuple):
    subscript: str
    line: str = ""  # such as "⊥AB"; empty if the vector is wholly known

    @property
    def latex(self) -> str:
        vector = rf"\underline{{\vec{{v}}_{{{self.subscript}}}}}"
        if not self.line:
            return rf"\underline{{{vector}}}"
        return rf"\underset{{{self.line}}}{{{vector}}}"

    @property
    def spoken(self) -> Text:
        return symbol(f"v_{{{self.subscript}}}" + (f" ({self.line})" if self.line else ""))


def line_of(leg: Leg, spot: Spot, guides: dict[Slide, str]) -> str:
    if leg.slide:
        return f"∥{guides[leg.slide]}"
    return f"⊥{leg.base.point}{spot.point}".replace("_", "")


def equations(meeting: Meeting, guides: dict[Slide, str]) -> list[tuple[str, Text]]:
    """LaTeX and a spoken form for each. A fixed base adds no equation, only the unknown's line."""
    spot = meeting.spot
    lines = [line_of(leg, spot, guides) for leg in meeting.legs if leg.base.fixed]
    unknown = _Term(index(spot), lines[0] if lines else "")
    left = unknown.latex if lines else rf"\vec{{v}}_{{{unknown.subscript}}}"
    written = []
    for leg in meeting.legs:
        if not leg.base.fixed:
            base = _Term(index(leg.base))
            relative = _Term(index(spot, leg.base), line_of(leg, spot, guides))
            spoken = _(
                "As vectors: %(equation)s",
                equation=join([unknown.spoken, "=", base.spoken, "+", relative.spoken], " "),
            )
            written.append((f"{left} = {base.latex} + {relative.latex}", spoken))
    return written
