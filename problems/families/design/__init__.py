"""The ten project topics of the St Petersburg design course, each alone and all as one family."""

from collections.abc import Iterator
from dataclasses import replace as changed
from decimal import Decimal
from functools import cache
from itertools import zip_longest
from typing import Annotated, Any

import msgspec
import numpy as np
from msgspec import Meta, Struct
from msgspec.structs import replace

from problems.families import syllabus
from problems.families.design import (
    cam,
    coiler,
    comber,
    four_bar,
    planetary_path,
    rapier,
    slider_crank,
    slotted_link,
    uneven_gears,
)
from problems.families.design.topic import Topic
from problems.families.family import Family, Panel, Plate, Settings, Variant, Variants
from problems.families.tables import by_digit
from problems.sheet.model import Sheet
from problems.text import _, join

# In the guide's order: a topic's number is the last digit of the record book.
TOPICS: tuple[Topic[Any], ...] = (
    coiler.TOPIC,
    uneven_gears.ECCENTRIC,
    uneven_gears.ELLIPTICAL,
    planetary_path.TOPIC,
    comber.TOPIC,
    rapier.TOPIC,
    cam.TOPIC,
    slider_crank.TOPIC,
    four_bar.TOPIC,
    slotted_link.TOPIC,
)
_EACH = tuple(topic.family for topic in TOPICS)
_TITLE = _("Design project: one of the ten topics")


class Project(Struct, frozen=True):
    topic: Annotated[int, Meta(ge=0, le=9)]
    given: dict[str, Any]

    @property
    def own(self) -> Any:
        return _EACH[self.topic].read(self.given)


def _solve(project: Project, points: Decimal) -> Sheet:
    sheet = _EACH[project.topic].solve(project.own, points)
    heading = _("Topic %(number)s. %(name)s.", number=project.topic, name=sheet.title)
    return replace(
        sheet, title=_("Design project"), statement=join([heading, sheet.statement], " ")
    )


def _draw(project: Project) -> Iterator[Plate]:
    return TOPICS[project.topic].draw(project.own)


def _animate(project: Project) -> Iterator[Panel]:
    return TOPICS[project.topic].animate(project.own)


def _sample(rng: np.random.Generator, settings: Settings) -> Iterator[Project]:
    topic = settings.one_of(range(len(TOPICS)), rng, shuffle="topic")
    return (
        Project(topic, msgspec.to_builtins(given)) for given in TOPICS[topic].samples(rng, settings)
    )


def _printed(topic: int, number: int) -> Variant:
    return Variant(
        f"{topic}/{number}", Project(topic, msgspec.to_builtins(TOPICS[topic].printed[number - 1]))
    )


@cache
def _listed() -> list[Variant]:
    """The topics in turn, and of each no more than a record book's digit can choose."""
    columns = [
        [_printed(topic, n + 1) for n in range(min(10, len(one.printed)))]
        for topic, one in enumerate(TOPICS)
    ]
    return [variant for row in zip_longest(*columns) for variant in row if variant]


def _by_book(last_two: int) -> Variant:
    topic = last_two % 10
    return _printed(topic, by_digit(last_two // 10, len(TOPICS[topic].printed)))


_PROJECT: Family[Any] = changed(
    _EACH[0],
    name="design-project",
    title=_TITLE,
    given_type=Project,
    sample=_sample,
    solve=_solve,
    draw=_draw,
    variants=Variants(_listed, _by_book),
    animate=_animate,
    member=lambda project: TOPICS[project.topic].name,
    summary=_(
        "Each student gets one of ten mechanisms, and finds its dimensions and laws of motion."
    ),
    topic=syllabus.MACHINE_MECHANISMS,
)
FAMILIES = (_PROJECT, *_EACH)
