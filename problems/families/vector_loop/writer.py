"""The lines that every loop has: its equations, its unknowns, and their analogues."""

import re
import zlib
from typing import NamedTuple

from problems.families.vector_loop.given import Given
from problems.kits.planar.equations import Term, vector_equation
from problems.kits.planar.notation import Name
from problems.sheet.formula import Formula, Ref
from problems.sheet.model import Option
from problems.sheet.units import DEGREE, METRE, NUMBER
from problems.sheet.writer import Ask, DataWriter, Mistakes
from problems.text import Text, _, join, symbol

SIGN_LOST = _("A sign is lost. The derivative of the cosine is minus the sine.")
NO_CHAIN_RULE = _("An angle that depends on $φ_1$ brings its own derivative as a factor.")
NO_SQUARE = _("The term with the square of the first analogue is missing.")
NO_CORIOLIS = _("The factor 2 is missing.")
_WRONG_AXIS = _("Angles run from the $x$ axis: the cosine goes with $x$, and the sine with $y$.")
_WRONG_SIDE = _("A vector has the wrong sign. Both ways round the loop end at the same point.")


class Unknown(NamedTuple):
    """A coordinate that the loop finds, such as φ₂ or s."""

    key: str
    letter: str
    link: str = ""  # if it is this link's angle

    def name(self, order: int = 0) -> str:
        return self.letter + ("", "′", "″")[order] + (f"_{self.link}" if self.link else "")

    def ref(self, order: int = 0) -> Ref:
        return Ref(self.key + ("", "_prime", "_second")[order])


S, H = Unknown("s", "s"), Unknown("h", "h")
PHI_2, PHI_3 = Unknown("phi_2", "φ", "2"), Unknown("phi_3", "φ", "3")


class LoopWriter(DataWriter):
    def __init__(self, given: Given) -> None:
        super().__init__()
        self._given = given

    def length(self, key: str) -> Ref:
        return self.datum(key, key, METRE, getattr(self._given, key))

    def crank_angle(self) -> Ref:
        return self.datum("phi_1", "φ_1", DEGREE, self._given.phi_1_deg)

    def loop(self, left: str, right: str, along_x: str, along_y: str, misplaced: str) -> None:
        """The vectors of both sides, and their projections.

        `misplaced` is the projection on x or y with one vector on the wrong side.
        """
        self.heading(_("The vector loop"))
        self.remark(
            _("Replace the links by vectors. Two ways from a fixed point end at the same point."),
            figure="loop",
        )
        sides = (
            [Term(Name(*name.split("_")), is_sought=True) for name in side.split()]
            for side in (left, right)
        )
        self.equation(*vector_equation(*sides))
        self.remark(_("Project each vector on both axes. Its angle is taken from the $x$ axis."))
        self._ask_projection(along_x, along_y, misplaced)
        self.equations(along_x, along_y)
        self.heading(_("The position function"))

    def equations(self, *lines: str) -> None:
        for line in lines:
            latex = line.replace("·", r" \cdot ").replace("−", "-")
            for function in ("sin", "cos"):
                latex = latex.replace(f"{function} ", rf"\text{{{function}}}\,")
            self.equation(latex, symbol(line))

    def differentiate(self, order: int, *lines: str) -> None:
        if order == 1:
            self.heading(_("Velocity analogues"))
            self.remark(
                _(
                    "Differentiate both projections with respect to $φ_1$. The two equations are "
                    "linear in the analogues."
                )
            )
        else:
            self.heading(_("Acceleration analogues"))
            self.remark(_("Differentiate with respect to $φ_1$ again, by the product rule."))
        self.equations(*lines)

    def unknown(
        self, which: Unknown, order: int, formula: Formula, mistakes: Mistakes | None = None
    ) -> Ref:
        name = symbol(which.name(order))
        label, skill = (
            (_("Coordinate %(name)s", name=name), _("The position function")),
            (_("Velocity analogue %(name)s", name=name), _("Velocity analogues")),
            (_("Acceleration analogue %(name)s", name=name), _("Acceleration analogues")),
        )[order]
        is_angle = bool(which.link)
        unit = METRE if not is_angle else NUMBER if order else DEGREE
        return self.computed(
            which.ref(order).key,
            which.name(order),
            unit,
            formula,
            Ask(label, (1.5, 2, 2.5)[order], final=True, skill=skill),
            mistakes=mistakes,
            signed=True,
            wraps=is_angle and not order,
        )

    def _ask_projection(self, along_x: str, along_y: str, misplaced: str) -> None:
        """One of the two true projections, among three false ones."""
        right = along_x if "cos" in misplaced else along_y
        false = {_swapped(right): _WRONG_AXIS, misplaced: _WRONG_SIDE}
        false[_swapped(misplaced)] = _WRONG_AXIS
        # The place of the right one must change from ticket to ticket, and not between two solves.
        given = self._given
        texts = sorted([right, *false])
        seed = f"{given.phi_1_deg:g} {given.omega_1:g} {given.l_0 + given.l_1:g}"
        place = zlib.crc32(seed.encode()) % len(texts)
        texts = texts[place:] + texts[:place]
        keys = {text: str(number) for number, text in enumerate(texts, 1)}
        axis = symbol("x" if right == along_x else "y")
        label = _("The loop's projection on the %(axis)s axis", axis=axis)
        hints: dict[str, Text] = {keys[text]: hint for text, hint in false.items()}
        options = [Option(keys[text], join([_in_plain_text(text)])) for text in texts]
        ask = Ask(label, 1, skill=_("The vector loop"), is_told=True)
        self.choice("projection", options, keys[right], ask, hints=hints)


def _in_plain_text(equation: str) -> str:
    """A drop-down list cannot show markup."""
    return re.sub(r"_(\d)", lambda found: "₀₁₂₃"[int(found[1])], equation)


def _swapped(equation: str) -> str:
    return " ".join(
        word.replace("sin", "cos") if "sin" in word else word.replace("cos", "sin")
        for word in equation.split()
    )
