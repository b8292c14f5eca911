"""The givens of a linkage, and the reasons for which they may be refused."""

import cmath
import math
from itertools import combinations
from typing import Annotated

from msgspec import Meta, Struct

from problems.mechanics.kinematics import JammedError, move
from problems.mechanics.linkage import (
    CRANK,
    FRAME,
    LARGEST_GROUP,
    CrankNotHingedError,
    Linkage,
    MobilityError,
    NoGroupError,
    Slide,
)
from problems.mechanics.redundancy import passive_links
from problems.text import Refusal, Text, _, join

PointName = Annotated[str, Meta(pattern=r"\A[A-Za-z][A-Za-z0-9_']{0,7}\Z")]
LinkName = Annotated[str, Meta(pattern=r"\A(0|[1-9][0-9]?)\Z")]
Coordinate = Annotated[float, Meta(ge=-1e4, le=1e4)]

_SAME_PLACE = 1e-6  # millimetres on the drawing


class GivenSlide(Struct, frozen=True):
    block: LinkName
    guide: LinkName
    angle_deg: Annotated[float, Meta(ge=-1e4, le=1e4)]


class Given(Struct, frozen=True, omit_defaults=True, kw_only=True):
    points: Annotated[dict[PointName, tuple[Coordinate, Coordinate]], Meta(max_length=40)]
    links: Annotated[dict[LinkName, tuple[PointName, ...]], Meta(max_length=20)]
    slides: Annotated[tuple[GivenSlide, ...], Meta(max_length=20)] = ()
    omega_1: Annotated[float, Meta(ge=-1e6, le=1e6)]
    mu_l: Annotated[float, Meta(ge=1e-6, le=1e3)]
    ask_omegas: tuple[LinkName, ...] | None = None  # by default, of every link that turns
    unasked: Annotated[tuple[str, ...], Meta(max_length=40)] = ()  # keys of relative velocities
    # A real machine has short links and slow points. Its lengths are stated and not measured, and
    # its tolerances are fitted to what a careful drafter can do.
    real: bool = False
    board: bool = False


def drawn_linkage(given: Given) -> Linkage:
    """The linkage in millimetres of its drawing. Raises `Refusal` unless it can be solved."""
    _check_names(given)
    linkage = Linkage(
        {name: complex(*place) / given.mu_l for name, place in given.points.items()},
        {link: given.links[link] for link in sorted(given.links, key=int)},
        {
            Slide(slide.block, slide.guide): cmath.rect(1, math.radians(slide.angle_deg))
            for slide in given.slides
        },
    )
    _check_motion(linkage)
    if abs(given.omega_1) < 1e-6:
        raise Refusal(_("The crank must turn: omega_1 is zero."))
    if len(given.links[CRANK]) < 2:
        raise Refusal(_("The crank needs a point besides its pivot, to set the plan's scale."))
    return linkage


def given_for(linkage: Linkage, scale: float, omega: float) -> Given:
    """The linkage is in millimetres of its drawing."""
    return Given(
        points={
            name: (round(float(place.real) * scale, 7), round(float(place.imag) * scale, 7))
            for name, place in linkage.points.items()
        },
        links=dict(linkage.links),
        slides=tuple(
            GivenSlide(slide.block, slide.guide, round(math.degrees(cmath.phase(along)), 7) % 180)
            for slide, along in linkage.slides.items()
        ),
        omega_1=omega,
        mu_l=scale,
    )


def _immobility(linkage: Linkage, error: MobilityError) -> Text:
    if passive := passive_links(linkage, error.mobility):
        return _(
            "The mechanism moves, but Chebyshev's formula gives W = %(mobility)s, because of a "
            "redundant (passive) constraint. Remove the links that only repeat it, and no velocity "
            "will change: link numbers %(links)s.",
            mobility=error.mobility,
            links=join(passive),
        )
    sentences = []
    if error.mobility != 1:
        sentences.append(
            _(
                "The chain has mobility W = %(mobility)s, but one crank can drive only W = 1.",
                mobility=error.mobility,
            )
        )
    if error.locked:
        sentences.append(
            _(
                "It is rigid here, with too many pairs: link numbers %(links)s.",
                links=join(error.locked),
            )
        )
    if error.loose:
        sentences.append(
            _(
                "These can move while the crank stands still: link numbers %(links)s.",
                links=join(error.loose),
            )
        )
    return join(sentences, " ")


def _check_names(given: Given) -> None:
    sliding = [link for slide in given.slides for link in (slide.block, slide.guide)]
    for link in (FRAME, CRANK, *sliding, *(given.ask_omegas or ())):
        if link not in given.links:
            raise Refusal(_("There is no link %(link)s.", link=link))
    pairs = {frozenset((slide.block, slide.guide)) for slide in given.slides}
    if len(pairs) < len(given.slides) or any(len(pair) < 2 for pair in pairs):
        raise Refusal(_("Each slide must join two links, and no two slides the same links."))
    for link, points in given.links.items():
        for point in points:
            if point not in given.points:
                raise Refusal(
                    _(
                        "Link %(link)s has point %(point)s, which has no coordinates.",
                        link=link,
                        point=point,
                    )
                )
            if points.count(point) > 1:
                raise Refusal(
                    _("Link %(link)s lists point %(point)s twice.", link=link, point=point)
                )
    for point in given.points:
        if not any(point in points for points in given.links.values()):
            raise Refusal(_("Point %(point)s is on no link.", point=point))


def _check_motion(linkage: Linkage) -> None:
    for link, points in linkage.links.items():
        for one, other in combinations(points, 2):
            if link != FRAME and abs(linkage.points[one] - linkage.points[other]) < _SAME_PLACE:
                raise Refusal(
                    _(
                        "Points %(one)s and %(other)s of link %(link)s are in the same place.",
                        one=one,
                        other=other,
                        link=link,
                    )
                )
    try:
        move(linkage, 1.0)
    except CrankNotHingedError as error:
        raise Refusal(_("The crank, link 1, must be joined to the frame by one hinge.")) from error
    except MobilityError as error:
        raise Refusal(_immobility(linkage, error)) from error
    except NoGroupError as error:
        raise Refusal(
            _(
                "Links %(links)s do not divide into Assur groups of up to %(most)s links.",
                links=join(error.links),
                most=LARGEST_GROUP,
            )
        ) from error
    except JammedError as error:
        raise Refusal(
            _(
                "Links %(links)s are at a dead position, where their velocities are not defined.",
                links=join(error.group.links),
            )
        ) from error
