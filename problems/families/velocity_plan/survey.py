"""What an instructor is told about a linkage that they have drawn."""

from dataclasses import dataclass

import numpy as np

from problems.families.velocity_plan.dimensions import crank_angle
from problems.families.velocity_plan.given import Given, drawn_linkage
from problems.kits.kinetostatics.structure import KINDS
from problems.kits.planar.moving import moving_linkage
from problems.kits.planar.notation import refuse_namesakes
from problems.mechanics.linkage import CRANK, FRAME, Dyad, Group
from problems.mechanics.reach import reach
from problems.sheet.model import Figure
from problems.text import Refusal, Text, _, join, symbol

_NUMERALS = ("", "I", "II", "III", "IV", "V", "VI")


@dataclass(frozen=True)
class Survey:
    facts: tuple[Text, ...]
    film: Figure
    warning: Text | None


def survey(given: Given) -> Survey:
    """Raises `Refusal`, which says what is wrong with the chain and where, unless it can move."""
    if CRANK not in given.links:
        raise Refusal(_("Begin with a fixed pivot, and a link from it: that is the crank."))
    linkage = drawn_linkage(given)
    refuse_namesakes(linkage)
    groups, moving = linkage.structure.groups, len(linkage.links) - 1
    mobility = f"W = 3n − 2p_5 = 3·{moving} − 2·{linkage.lower_pairs} = 1"
    formula = [f"I({FRAME}, {CRANK})", *map(_in_formula, groups)]
    facts = (
        join([_("Degree of mobility"), symbol(mobility)], ": "),
        join([_("Structure formula"), join(formula, " → ")], ": "),
        *map(_described, groups),
    )
    free, warning = reach(linkage), None
    if free.jamming:
        ends = free.angles[[-1, 0]] if len(free.angles) else np.zeros(2)
        start, end = (round(crank_angle(linkage) + one) % 360 for one in np.degrees(ends).tolist())
        warning = _(
            "The crank cannot turn right round: links %(links)s do not assemble when it is between "
            "%(start)s° and %(end)s°.",
            links=join(free.jamming),
            start=start,
            end=end,
        )
    caption = _("The mechanism in motion")
    film = moving_linkage(linkage, free.frames(72) if len(free.angles) else np.zeros(2))
    return Survey(facts, Figure("mechanism", film, caption, caption), warning)


def _in_formula(group: Dyad | Group) -> str:
    return f"{_NUMERALS[group.rank]}({', '.join(sorted(group.links, key=int))})"


def _described(group: Dyad | Group) -> Text:
    said = _(
        "Links %(links)s: an Assur group of class %(rank)s",
        links=join(sorted(group.links, key=int)),
        rank=_NUMERALS[group.rank],
    )
    return (
        join([said, next(one.label for one in KINDS if one.key == group.kind)])
        if isinstance(group, Dyad)
        else said
    )
