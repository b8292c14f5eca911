"""The givens of an epicyclic train, the reasons for refusing them, and its links' speeds."""

import math
from typing import Annotated

from msgspec import Meta, Struct

from problems.mechanics.epicyclic import CARRIER, Epicyclic, MeshKind
from problems.text import Refusal, _, join

Teeth = Annotated[int, Meta(ge=1, le=10_000)]
Speed = Annotated[float, Meta(ge=-1e6, le=1e6)]
INPUT = "a"  # the driving wheel of a stage in front


class Given(Struct, frozen=True, omit_defaults=True):
    teeth: Annotated[tuple[Teeth, ...], Meta(min_length=3, max_length=4)]
    meshes: tuple[MeshKind, MeshKind]
    speeds_rpm: Annotated[dict[str, Speed], Meta(max_length=4)]
    find_teeth: Annotated[int, Meta(ge=0, le=4)] = 0  # the wheel whose teeth coaxiality gives
    front: tuple[Teeth, Teeth] | None = None  # wheel a drives wheel b, on the shaft of wheel 1
    # Wheel a on the shaft of wheel 1, b and c on a countershaft, and d joined to the last wheel.
    closing: tuple[Teeth, Teeth, Teeth, Teeth] | None = None
    M_1_N_m: Speed | None = None  # applied to the shaft of wheel 1. Asks for the other torques.
    module_mm: Annotated[float, Meta(ge=0.05, le=100)] | None = None  # asks for the planet's orbit

    @property
    def train(self) -> Epicyclic:
        return Epicyclic(self.teeth, self.meshes)

    @property
    def known(self) -> list[str]:
        """The links of the epicyclic train whose speeds are known before Willis's formula."""
        links = ["1" if link == INPUT else link for link in self.speeds_rpm]
        return [*links, self.train.last] if self.closing else links

    @property
    def unknown(self) -> str:
        return next(link for link in ("1", self.train.last, CARRIER) if link not in self.known)

    @property
    def fixed(self) -> str:
        """The link that is held, or an empty string in a differential."""
        return next((link for link, speed in self.speeds_rpm.items() if speed == 0), "")


def check(given: Given) -> None:
    train = given.train
    _check_speeds(given)
    if 0 in train.spans:
        raise Refusal(_("In an internal mesh the two wheels cannot have the same number of teeth."))
    if given.unknown == CARRIER and math.isclose(train.basic_ratio, 1):
        raise Refusal(
            _(
                "With these teeth the central wheels always turn together, so their speeds do not "
                "fix the carrier's."
            )
        )
    if given.find_teeth > len(given.teeth):
        raise Refusal(
            _("There is no wheel %(wheel)s in the list of teeth.", wheel=given.find_teeth)
        )
    has_sun_and_ring = given.meshes[0] != given.meshes[1]
    is_findable = train.spans[0] == train.spans[1] > 0 and (train.is_stepped or has_sun_and_ring)
    if given.find_teeth and not is_findable:
        raise Refusal(_("Coaxiality with one module does not give these teeth."))


def _check_speeds(given: Given) -> None:
    links = (INPUT if given.front else "1", given.train.last, CARRIER)
    if given.closing:
        if given.front or list(given.speeds_rpm) != ["1"]:
            raise Refusal(
                _("A closed differential takes the speed of wheel 1 alone, and no stage in front.")
            )
    elif len(given.speeds_rpm) != 2 or not given.speeds_rpm.keys() <= set(links):
        raise Refusal(
            _("Give the speeds of exactly two of these links: %(links)s.", links=join(links))
        )
    elif given.front and not given.speeds_rpm.get(INPUT):
        raise Refusal(_("With a stage in front, give the speed of its wheel a."))
    if not any(given.speeds_rpm.values()):
        raise Refusal(_("All the given speeds are zero, so nothing moves."))


def speeds(given: Given) -> dict[str, float]:
    """Of wheel 1, the planet, the last wheel and the carrier, in rpm."""
    train, n = given.train, dict(given.speeds_rpm)
    ratio, last = train.basic_ratio, train.last
    if given.front:
        n["1"] = -n[INPUT] * given.front[0] / given.front[1]
    if given.closing:
        a, b, c, d = given.closing
        n[last] = n["1"] * a * c / (b * d)
    if given.unknown == CARRIER:
        n[CARRIER] = (n["1"] - ratio * n[last]) / (1 - ratio)
    elif given.unknown == "1":
        n["1"] = n[CARRIER] + ratio * (n[last] - n[CARRIER])
    else:
        n[last] = n[CARRIER] + (n["1"] - n[CARRIER]) / ratio
    sign = -1 if given.meshes[0] == "external" else 1
    n["2"] = n[CARRIER] + sign * (n["1"] - n[CARRIER]) * given.teeth[0] / given.teeth[1]
    return {link: n[link] for link in ("1", "2", last, CARRIER)}
