"""The guides' machines as linkages, for an instructor to copy and change."""

import re
from functools import cache

from problems.drawing.scales import scale_to_fit
from problems.families import six_bar, slider_crank_drive
from problems.families.velocity_plan.given import Given, given_for
from problems.kits.planar.scheme import LARGEST_MM
from problems.mechanics.linkage import Linkage
from problems.text import Text


@cache
def ready_made() -> tuple[tuple[Text, Given], ...]:
    machines = [six_bar.given.Given(number, 1) for number in range(1, 11)]
    drive = slider_crank_drive.given.study_of(slider_crank_drive.given.Given(1))
    return (
        *((one.layout.title, _bare(six_bar.given.study_of(one).linkage)) for one in machines),
        (slider_crank_drive.FAMILY.title, _bare(drive.linkage)),
    )


def _bare(linkage: Linkage) -> Given:
    """Without its mass centres."""
    points = {name: at for name, at in linkage.points.items() if not re.fullmatch(r"S\d", name)}
    links = {link: tuple(filter(points.__contains__, own)) for link, own in linkage.links.items()}
    scale = scale_to_fit(points.values(), LARGEST_MM)
    return given_for(Linkage(points, links, linkage.slides).scaled(1 / scale), scale, 10)
