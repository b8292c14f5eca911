"""Static balancing: the mass is gathered at the hinges, and then moved to the frame."""

from collections import defaultdict
from collections.abc import Iterator
from decimal import Decimal

import numpy as np
from msgspec.structs import replace

from problems.families.family import Settings
from problems.families.linkage_balancing.forces import write_forces
from problems.families.linkage_balancing.given import (
    HINGES,
    Counterweight,
    Given,
    candidates,
)
from problems.families.linkage_balancing.mechanism import assembled
from problems.families.tables import needed
from problems.sheet.formula import Formula, Ref, total
from problems.sheet.model import Sheet
from problems.sheet.rounding import to_digits
from problems.sheet.units import KILOGRAM, MILLIMETRE, NUMBER
from problems.sheet.writer import Ask, DataWriter
from problems.text import Refusal, Text, _, join, symbol

TITLE = _("Balancing a linkage")
POINTS = Decimal(20)
_FIXED = "AD"
_SUBSTITUTE, _GATHERED = _("Substitute mass"), _("Mass at a hinge")


class _Solution:
    def __init__(self, given: Given) -> None:
        self.writer, self._given = DataWriter(), given
        self._hinges = HINGES[given.mechanism]
        self._at: dict[str, list[Ref]] = defaultdict(list)  # the masses at each hinge
        self._gathered: dict[str, Ref] = {}
        self._has_explained_carrying = False

    def write_data(self) -> None:
        writer, given = self.writer, self._given
        for number, (link, hinges) in enumerate(zip(given.links, self._hinges, strict=True), 1):
            mass = writer.datum(f"m_{number}", f"m_{number}", KILOGRAM, link.m_kg)
            if len(hinges) == 1:
                self._at[hinges].append(mass)
                continue
            if given.to_centre(number) >= given.length(number):
                raise Refusal(
                    _(
                        "The centre of mass of link %(link)s must lie between its hinges.",
                        link=number,
                    )
                )
            self._length(hinges, given.length(number))
            name = f"l_{{{hinges[0]}S_{number}}}"
            writer.datum(f"s_{number}", name, MILLIMETRE, given.to_centre(number))
        if given.mechanism == "six-link":
            self._length("DC", needed(given.l_DC_mm, "l_DC_mm"))
        if given.mechanism != "slider-crank":
            self._length("AD", needed(given.l_AD_mm, "l_AD_mm"))

    def _length(self, ends: str, value: float) -> None:
        self.writer.datum(f"l_{ends}", f"l_{{{ends}}}", MILLIMETRE, value)

    def write_substitutes(self) -> None:
        self.writer.heading(_("Substitute masses"))
        self.writer.remark(
            _(
                "Each link is replaced by two point masses at its hinges, with the same total and "
                "the same centre. The hinge that is nearer to the centre takes the larger share."
            ),
            figure="model",
        )
        for number, hinges in enumerate(self._hinges, 1):
            if len(hinges) == 2:
                self._write_substitutes_of(number, *hinges)

    def _write_substitutes_of(self, number: int, near: str, far: str) -> None:
        mass, length, centre = Ref(f"m_{number}"), Ref(f"l_{near}{far}"), Ref(f"s_{number}")
        at_far, at_near = mass * centre / length, mass * (length - centre) / length
        swapped = _("This is the other hinge's share. The nearer hinge takes the larger one.")
        halved = _("The centre of mass is not in the middle of this link.")
        for hinge, share, other in ((far, at_far, at_near), (near, at_near, at_far)):
            is_fixed = hinge in _FIXED
            if is_fixed and not self._given.centre:
                continue
            label = _("Mass of link %(link)s at %(hinge)s", link=number, hinge=symbol(hinge))
            self._at[hinge].append(
                self.writer.computed(
                    f"m_{hinge}{number}",
                    f"m_{{{hinge}{number}}}",
                    KILOGRAM,
                    share,
                    None if is_fixed else Ask(label, 1, skill=_SUBSTITUTE),
                    mistakes={other: swapped, mass / 2: halved},
                    other_ways=[mass - Ref(f"m_{far}{number}")] if hinge == near else [],
                )
            )

    def write_counterweight(self, link: int) -> None:
        writer, hinges = self.writer, self._hinges[link - 1]
        pivot, far = hinges[0], hinges[1]
        writer.heading(_("The counterweight of link %(link)s", link=link))
        loads = {far: self._gather(far)}
        if self._given.mechanism == "six-link" and link == 3:
            loads["C"] = self._gather("C")
        moment: Formula = total(mass * Ref(f"l_{pivot}{at}") for at, mass in loads.items())
        mistakes: dict[Formula, Text] = {
            self._at[far][0] * Ref(f"l_{pivot}{far}"): _(
                "Every mass at the hinge counts, whichever link it came from."
            )
        }
        if self._given.mechanism == "slider-crank" and self._given.arrangement == (1,):
            moment = self._partial_moment(loads[far])
            mistakes = {
                (loads[far] + Ref("m_C")) * Ref("l_AB"): _(
                    "The crank's counterweight takes only the share $β$ of the sliding mass."
                )
            }
        else:
            writer.remark(
                _(
                    "The counterweight brings the centre of these masses to %(hinge)s, so its "
                    "moment about that hinge must be equal to theirs.",
                    hinge=symbol(pivot),
                )
            )
        self._at[pivot] += [*loads.values(), self._solve_for(link, moment, mistakes)]

    def _partial_moment(self, rotating: Ref) -> Formula:
        sliding = self._gather("C")
        share = self.writer.datum("beta", "β", NUMBER, self._given.beta)
        self.writer.remark(
            _(
                "The counterweight takes all of the rotating mass, and the share $β$ of the "
                "sliding one."
            )
        )
        return (rotating + share * sliding) * Ref("l_AB")

    def _solve_for(self, link: int, moment: Formula, wrong_moments: dict[Formula, Text]) -> Ref:
        """Finds the counterweight's mass or its radius, and returns its mass."""
        writer, weight = self.writer, self._given.counterweights[str(link)]
        mass, radius = (
            (f"m_K{link}", f"m_{{K{link}}}", KILOGRAM),
            (f"r_{link}", f"r_{link}", MILLIMETRE),
        )
        if weight.r_mm is not None and weight.m_kg is None:
            known, unknown = writer.datum(*radius, weight.r_mm), mass
            label = _("Mass of the counterweight of link %(link)s", link=link)
        elif weight.m_kg is not None and weight.r_mm is None:
            known, unknown = writer.datum(*mass, weight.m_kg), radius
            label = _("Radius of the counterweight of link %(link)s", link=link)
        else:
            raise Refusal(_("Give a counterweight either its radius or its mass."))
        writer.computed(
            *unknown,
            moment / known,
            Ask(label, 3, final=True, skill=_("Counterweight")),
            mistakes={wrong / known: hint for wrong, hint in wrong_moments.items()},
        )
        return Ref(mass[0])

    def _gather(self, hinge: str) -> Ref:
        masses = self._at[hinge]
        if hinge in self._gathered or len(masses) == 1:
            return self._gathered.get(hinge, masses[0])
        mistakes = {}
        if masses[-1].key.startswith("m_K"):
            if not self._has_explained_carrying:
                self.writer.remark(
                    _(
                        "A balanced link puts all its masses, and its counterweight, at its own "
                        "hinge."
                    )
                )
            self._has_explained_carrying = True
            mistakes = {total(masses[:-1]): _("The counterweight's own mass is carried too.")}
        label = _("Whole mass at %(hinge)s", hinge=symbol(hinge))
        self._gathered[hinge] = self.writer.computed(
            f"m_{hinge}",
            f"m_{hinge}",
            KILOGRAM,
            total(masses),
            Ask(label, 0.7, skill=_GATHERED),
            mistakes=mistakes,
        )
        return self._gathered[hinge]

    def write_result(self) -> None:
        self.writer.heading(_("The result"))
        if self._given.centre:
            self._write_centre()
        if not self._given.is_complete:
            self.writer.remark(
                _("The sliding mass is not balanced, so the common centre of mass still moves."),
                figure="balanced",
            )
            return
        self.writer.remark(
            _(
                "All the mass is now at fixed points, so the common centre of mass stays still and "
                "the forces of inertia add up to zero. Their moment is not balanced."
            ),
            figure="balanced",
        )

    def _write_centre(self) -> None:
        first, second = self._gather("A"), self._gather("D")
        self.writer.remark(_("The centre of two point masses is nearer to the heavier one."))
        self.writer.find(
            "x_S",
            "l_{AS}",
            MILLIMETRE,
            second * Ref("l_AD") / (first + second),
            _("Distance from $A$ to the centre of the masses at $A$ and $D$"),
            1.5,
            mistakes={first * Ref("l_AD") / (first + second): _("This is its distance from $D$.")},
        )


def solve(given: Given, points: Decimal) -> Sheet:
    assembled(given)
    is_slider_crank = given.mechanism == "slider-crank"
    if given.centre and is_slider_crank:
        raise Refusal(_("A slider-crank has one fixed hinge, so it takes no “centre”."))
    if given.n_rpm and not is_slider_crank:
        raise Refusal(_("Forces are found only for a slider-crank, so leave out “n_rpm”."))
    if given.beta and (given.is_complete or not is_slider_crank):
        raise Refusal(_("“beta” is only for a slider-crank with one counterweight."))
    solution = _Solution(given)
    solution.write_data()
    solution.write_substitutes()
    for link in given.arrangement:
        solution.write_counterweight(link)
    solution.write_result()
    sentences = _statement(given)
    if given.n_rpm:
        sentences.append(write_forces(solution.writer, given.n_rpm, is_complete=given.is_complete))
    writer = solution.writer
    return Sheet(TITLE, join(sentences, " "), writer.finish(points), tuple(writer.data))


def _statement(given: Given) -> list[Text]:
    if given.is_complete:
        aim = _("Balance the mechanism statically, so that its centre of mass stays still.")
    elif given.mechanism == "slider-crank":
        aim = _("Balance all of the rotating mass, and the share $β$ of the sliding mass.")
    else:
        aim = _("Balance statically all but the mass that slides with $F$.")
    sentences = [
        aim,
        _(
            "Use substitute masses at the hinges. Each counterweight $K$ is on the continuation "
            "of its link, at the radius $r$ from the nearest hinge, and is not drawn to scale. "
            "Find its mass or its radius, whichever is not given."
        ),
    ]
    if given.centre:
        sentences.append(_("Find also the centre of the masses that come to rest at $A$ and $D$."))
    return sentences


def sample(rng: np.random.Generator, settings: Settings) -> Iterator[Given]:
    """In half of them the crank's counterweight has a round mass, and its radius is asked."""
    for given in candidates(rng, settings):
        try:
            mass = float(solve(given, POINTS).key["m_K1"])
        except Refusal:
            continue
        if rng.random() < 0.5:
            yield given
        else:
            weight = Counterweight(m_kg=to_digits(mass * rng.uniform(0.8, 1.2), 2))
            yield replace(given, counterweights=given.counterweights | {"1": weight})
