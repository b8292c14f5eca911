"""The givens of a linkage that is to be balanced, and how they are sampled."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Annotated, Literal

import numpy as np
from msgspec import Meta, Struct

from problems.families.family import Level, Settings
from problems.families.tables import needed, pick
from problems.sheet.rounding import to_multiple
from problems.text import Refusal, _, join

Mechanism = Literal["slider-crank", "four-bar", "six-link"]
Length = Annotated[float, Meta(ge=1, le=10_000)]
Mass = Annotated[float, Meta(ge=0.001, le=10_000)]

# Each link's hinges, from the one that its centre of mass is measured from. A slider has one.
HINGES: dict[Mechanism, tuple[str, ...]] = {
    "slider-crank": ("AB", "BC", "C"),
    "four-bar": ("AB", "BC", "DC"),
    "six-link": ("AB", "BC", "DE", "EF", "F"),
}
# The links that may carry counterweights together, in the order in which those are found.
ARRANGEMENTS: dict[Mechanism, tuple[tuple[int, ...], ...]] = {
    "slider-crank": ((1,), (2, 1)),
    "four-bar": ((3, 1), (2, 1)),
    "six-link": ((3, 1), (4, 3, 1)),
}


class Link(Struct, frozen=True, omit_defaults=True, forbid_unknown_fields=True):
    m_kg: Mass
    l_mm: Length | None = None  # none for a slider
    s_mm: Length | None = None  # to its centre of mass; by default, half of its length


class Counterweight(Struct, frozen=True, omit_defaults=True, forbid_unknown_fields=True):
    """One of the two is given, and the other is asked."""

    r_mm: Length | None = None
    m_kg: Mass | None = None


class Given(Struct, frozen=True, omit_defaults=True, forbid_unknown_fields=True):
    mechanism: Mechanism
    links: Annotated[tuple[Link, ...], Meta(max_length=5)]  # from the crank on
    counterweights: Annotated[dict[str, Counterweight], Meta(max_length=3)]  # by the link's number
    l_AD_mm: Length | None = None  # noqa: N815
    l_DC_mm: Length | None = None  # noqa: N815 - where the six-link's coupler meets its rocker
    beta: Annotated[float, Meta(ge=0, le=1)] = 0  # the share of a sliding mass that a crank takes
    n_rpm: Annotated[float, Meta(ge=1, le=20_000)] | None = None  # asks for a slider-crank's forces
    centre: bool = False  # asks where the common centre of mass comes to rest

    @property
    def arrangement(self) -> tuple[int, ...]:
        for links in ARRANGEMENTS[self.mechanism]:
            if self.counterweights.keys() == set(map(str, links)):
                return links
        ways = (join(sorted(links)) for links in ARRANGEMENTS[self.mechanism])
        raise Refusal(
            _("This mechanism takes counterweights on the links: %(ways)s.", ways=join(ways, " / "))
        )

    @property
    def is_complete(self) -> bool:
        """Whether the counterweights leave no moving mass."""
        return self.mechanism == "four-bar" or self.arrangement in ((2, 1), (4, 3, 1))

    def length(self, link: int) -> float:
        return needed(self.links[link - 1].l_mm, f"links[{link - 1}].l_mm")

    def to_centre(self, link: int) -> float:
        return self.links[link - 1].s_mm or self.length(link) / 2


@dataclass(frozen=True)
class _Task:
    mechanism: Mechanism
    arrangement: tuple[int, ...]
    has_beta: bool = False
    has_forces: bool = False
    centre: bool = False


_TASKS: dict[Level, tuple[_Task, ...]] = {
    "easy": (
        _Task("four-bar", (3, 1)),
        _Task("slider-crank", (2, 1)),
        _Task("four-bar", (2, 1)),
    ),
    "normal": (
        _Task("four-bar", (3, 1), centre=True),
        _Task("slider-crank", (1,), has_beta=True, has_forces=True),
        _Task("four-bar", (2, 1), centre=True),
        _Task("slider-crank", (2, 1), has_forces=True),
    ),
    "hard": (_Task("six-link", (4, 3, 1), centre=True), _Task("six-link", (3, 1), centre=True)),
}


def candidates(rng: np.random.Generator, settings: Settings) -> Iterator[Given]:
    """Every counterweight's radius is given."""
    task = settings.one_of(_TASKS[settings.level], rng)
    while True:
        crank = pick(rng, 60, 160, 5)
        lengths, frame = _proportions(rng, task.mechanism)
        mass_a_metre = rng.uniform(8, 22)
        links = [_link(rng, crank, 2.2 * mass_a_metre)]
        links += [_link(rng, to_multiple(crank * length, 5), mass_a_metre) for length in lengths]
        if task.mechanism != "four-bar":
            links.append(Link(round(links[1].m_kg * rng.uniform(0.5, 1.3), 1)))
        counterweights = {
            str(link): Counterweight(
                r_mm=to_multiple(
                    crank * (rng.uniform(0.7, 1.1) if link == 1 else rng.uniform(1.1, 1.9)), 5
                )
            )
            for link in sorted(task.arrangement)
        }
        yield Given(
            task.mechanism,
            tuple(links),
            counterweights,
            l_AD_mm=to_multiple(crank * frame, 5) if frame else None,
            l_DC_mm=to_multiple(crank * rng.uniform(1.9, 2.3), 5)
            if task.mechanism == "six-link"
            else None,
            beta=pick(rng, 0.3, 0.7, 0.05) if task.has_beta else 0,
            n_rpm=pick(rng, 200, 900, 20) if task.has_forces else None,
            centre=task.centre,
        )


def _proportions(rng: np.random.Generator, mechanism: Mechanism) -> tuple[list[float], float]:
    """The lengths of the links after the crank, and of the frame, in cranks."""
    if mechanism == "slider-crank":
        return [rng.uniform(3, 4.4)], 0
    coupler, frame = rng.uniform(2.8, 3.5), rng.uniform(3.1, 3.7)
    if mechanism == "four-bar":
        return [coupler, rng.uniform(1.9, 2.6)], frame
    return [coupler, rng.uniform(3, 3.5), rng.uniform(2.6, 3.2)], frame


def _link(rng: np.random.Generator, length: float, mass_a_metre: float) -> Link:
    mass = max(0.5, round(mass_a_metre * length / 1000 * rng.uniform(0.8, 1.25), 1))
    share = rng.choice([rng.uniform(0.3, 0.44), rng.uniform(0.56, 0.64)], p=[0.7, 0.3])
    return Link(mass, length, to_multiple(length * share, 5))
