"""What the points, segments and guides of a linkage are called in its figures and its solution."""

from typing import NamedTuple

from problems.drawing.shapes import Lettering
from problems.kits.planar.plan import Spot, construct
from problems.mechanics.linkage import FRAME, Linkage, Slide
from problems.mechanics.vectors import cross
from problems.text import Refusal, _

IN_LINE = 0.05  # millimetres: a point nearer to a line than this is on it
_AXES = "xyzuvw"


class Name(NamedTuple):
    """The symbol of a quantity, in a formula (as `str`) and on a figure."""

    letter: str
    lower: str = ""
    upper: str = ""

    def __str__(self) -> str:
        return (
            self.letter
            + f"_{{{self.lower}}}" * bool(self.lower)
            + f"^{{{self.upper}}}" * bool(self.upper)
        )

    @property
    def lettering(self) -> Lettering:
        return Lettering(self.letter, self.lower, superscript=self.upper)


def lettering(name: str) -> Lettering:
    return Lettering(name[0], name[1:].replace("_", ""))


def written(name: str) -> str:
    """B3 as B₃, in the notation of `problems.text`."""
    letters = lettering(name)
    return f"{letters.text}_{{{letters.subscript}}}" if letters.subscript else letters.text


def on_plan(spot: Spot, pole: str = "p") -> str:
    return pole if spot.fixed else spot.name[0].lower() + spot.name[1:]


def refuse_namesakes(linkage: Linkage) -> None:
    """Points such as B and b, or P and the pole, would have one letter on a plan."""
    seen = {"p"}
    for spot in construct(linkage).spots:
        if (name := on_plan(spot).replace("_", "")) in seen:
            raise Refusal(
                _("Two points of the plan would both be called %(name)s. Rename one.", name=name)
            )
        seen.add(name)


def index(*spots: Spot) -> str:
    """Points as a subscript, which cannot have subscripts of its own."""
    return "".join(spot.name for spot in spots).replace("_", "")


def reading_key(linkage: Linkage, letter: str, *spots: Spot) -> str:
    """Of a velocity or an acceleration: of one spot, or of the first relative to the second."""
    name = "".join(spot.name for spot in spots)
    # A point that the givens name keeps its key, even if they call it B3 or DB.
    if name in linkage.points and spots != (Spot(name),):
        return f"{letter}_{name}_plan"
    return f"{letter}_{name}"


def is_in_line(linkage: Linkage, first: Spot, second: Spot, third: Spot) -> bool:
    start, end, other = (linkage.points[spot.point] for spot in (first, second, third))
    return bool(abs(cross(end - start, other - start)) <= IN_LINE * abs(end - start))


def guide_names(linkage: Linkage) -> dict[Slide, str]:
    """A moving guide goes by two points on it, and any other by an axis such as x–x."""
    names: dict[Slide, str] = {}
    free = list(_AXES * len(linkage.slides))
    for slide, direction in linkage.slides.items():
        pin = linkage.pin_of(slide)
        on_guide = [
            point
            for point in linkage.links[slide.guide]
            if pin
            and slide.guide != FRAME
            and abs(cross(direction, linkage.points[point] - linkage.points[pin])) < IN_LINE
        ]
        if on_guide:
            names[slide] = f"{on_guide[0]}{pin}".replace("_", "")
        else:
            is_upright = abs(direction.real) < 1e-9 and "y" in free[:2]
            letter = free.pop(free.index("y") if is_upright else 0)
            names[slide] = f"{letter}–{letter}"
    return names
