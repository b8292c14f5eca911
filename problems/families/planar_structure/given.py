"""The givens of a planar chain, and the reasons for which they may be refused."""

import cmath
import math
from itertools import combinations
from typing import Annotated

from msgspec import Meta, Struct

from problems.drawing.sketch import polar
from problems.kits.planar.given import Coordinate, GivenSlide, LinkName
from problems.kits.structure.roles import role_of
from problems.mechanics.freedoms import DetachedError
from problems.mechanics.linkage import FRAME, Linkage, MobilityError, NoGroupError, Slide
from problems.mechanics.planar_chain import Chain, Contact, ContactKind
from problems.text import Refusal, _, join

Letter = Annotated[str, Meta(pattern=r"\A[A-Z]\Z")]
Place = tuple[Coordinate, Coordinate]
Points = Annotated[tuple[Letter, ...], Meta(min_length=0, max_length=12)]
HIGHEST_CLASS = 4
_APART = 1.0  # millimetres: points that are nearer than this cannot be told apart


class GivenContact(Struct, frozen=True, omit_defaults=True):
    kind: ContactKind
    links: tuple[LinkName, LinkName]
    point: Letter
    centre: Place | None = None  # of the cam's curvature


class Given(Struct, frozen=True, omit_defaults=True):
    points: Annotated[dict[Letter, Place], Meta(min_length=2)]  # millimetres of the drawing
    links: Annotated[dict[LinkName, Points], Meta(min_length=2, max_length=15)]
    slides: Annotated[tuple[GivenSlide, ...], Meta(max_length=10)] = ()
    contacts: Annotated[tuple[GivenContact, ...], Meta(max_length=4)] = ()
    initial: Annotated[tuple[LinkName, ...], Meta(min_length=1, max_length=3)] = ("1",)
    named: Annotated[tuple[LinkName, ...], Meta(max_length=6)] = ()  # links whose names are asked
    other_initial: LinkName | None = None  # the class is asked again, with it in the first's place


def given_for(chain: Chain, named: tuple[str, ...], other_initial: str | None) -> Given:
    def place(point: complex) -> tuple[float, float]:
        return round(point.real, 3) + 0.0, round(point.imag, 3) + 0.0

    linkage = chain.linkage
    return Given(
        {name: place(point) for name, point in linkage.points.items()},
        dict(linkage.links),
        tuple(
            GivenSlide(slide.block, slide.guide, round(math.degrees(cmath.phase(along)), 3))
            for slide, along in linkage.slides.items()
        ),
        tuple(
            GivenContact(
                one.kind, one.links, one.point, None if one.kind == "gears" else place(one.centre)
            )
            for one in chain.contacts
        ),
        chain.initial,
        named,
        other_initial,
    )


def initial_instead(given: Given) -> tuple[str, ...]:
    """The initial links of the second question about the class."""
    return (given.other_initial, *given.initial[1:]) if given.other_initial else ()


def chain_of(given: Given) -> Chain:
    """Raises `Refusal` unless it is a mechanism that divides into Assur groups."""
    _check_names(given)
    linkage = Linkage(
        {name: complex(*place) for name, place in given.points.items()},
        {link: given.links[link] for link in sorted(given.links, key=int)},
        {Slide(one.block, one.guide): polar(1, one.angle_deg) for one in given.slides},
    )
    contacts = tuple(
        Contact(one.kind, one.links, one.point, complex(*(one.centre or (0, 0))))
        for one in given.contacts
    )
    chain = Chain(linkage, contacts, given.initial)
    for one in given.contacts:
        _check_contact(one, linkage)
    for initial in filter(None, (given.initial, initial_instead(given))):
        _check_initial(linkage, initial)
    _check_mobility(chain)
    for initial in filter(None, (given.initial, initial_instead(given))):
        _check_groups(chain, initial)
    for link in given.named:
        if role_of(chain, link) is None:
            raise Refusal(_("Link %(link)s has no one plain name to ask for.", link=link))
    return chain


def _check_names(given: Given) -> None:
    paired = [(one.block, one.guide) for one in given.slides]
    paired += [one.links for one in given.contacts]
    links = {FRAME, *given.initial, *given.named, *initial_instead(given)}.union(*paired)
    points = {one.point for one in given.contacts}.union(*given.links.values())
    if missing := sorted(links - given.links.keys()) + sorted(points - given.points.keys()):
        raise Refusal(
            _("These links or points are used but not given: %(names)s.", names=join(missing))
        )
    for link, own in given.links.items():
        if len(set(own)) < len(own) or not (own or link == FRAME):
            raise Refusal(_("Link %(link)s needs a point, and may list each only once.", link=link))
    ends = [frozenset(pair) for pair in paired]
    if len(set(ends)) < len(ends) or any(len(pair) < 2 for pair in ends):
        raise Refusal(_("A sliding or higher pair joins two different links, and only once."))
    if any(one.block == FRAME for one in given.slides):
        raise Refusal(_("In a sliding pair with the frame, give the frame as the guide."))
    for (one, here), (other, there) in combinations(given.points.items(), 2):
        if math.dist(here, there) < _APART:
            raise Refusal(
                _("Points %(one)s and %(other)s are less than 1 mm apart.", one=one, other=other)
            )


def _check_contact(contact: GivenContact, linkage: Linkage) -> None:
    first, second = contact.links
    touch, holders = linkage.points[contact.point], linkage.links_at(contact.point)
    is_whole = FRAME not in contact.links
    if contact.kind == "gears":
        is_whole = is_whole and not holders and _is_on_the_line_of_centres(contact, linkage)
    elif contact.centre is None or abs(complex(*contact.centre) - touch) < _APART:
        is_whole = False
    elif contact.kind == "roller":
        slides = [one for one in linkage.slides if second in (one.block, one.guide)]
        is_whole = is_whole and not holders and not slides and len(linkage.links[second]) == 1
        is_whole = is_whole and len(linkage.links_at(linkage.links[second][0])) > 1
    else:
        is_whole = is_whole and holders == [second]
    if not is_whole:
        raise Refusal(
            _(
                "The higher pair of links %(first)s and %(second)s is incomplete. Both must move. "
                "Wheels touch on their line of centres; a cam needs its centre of curvature; a "
                "roller has one point, its hinge; any other follower lists the point of contact.",
                first=first,
                second=second,
            )
        )


def _is_on_the_line_of_centres(contact: GivenContact, linkage: Linkage) -> bool:
    touch = linkage.points[contact.point]
    one, other = (linkage.points[linkage.links[link][0]] - touch for link in contact.links)
    return bool(one != other and abs((one / other).imag) < 0.02)


def _check_initial(linkage: Linkage, initial: tuple[str, ...]) -> None:
    for link in initial:
        pivots = set(linkage.links[link]) & set(linkage.links[FRAME])
        if link == FRAME or len(pivots) != 1 or initial.count(link) > 1:
            raise Refusal(
                _(
                    "Initial link %(link)s must be listed once, and have one hinge on the frame.",
                    link=link,
                )
            )


def _check_mobility(chain: Chain) -> None:
    linkage = chain.linkage
    paired = {link for links in chain.hinges.values() for link in links}
    paired.update(link for one in linkage.slides for link in (one.block, one.guide))
    try:
        if paired != linkage.links.keys():
            raise DetachedError
        mobility = chain.freedoms.mobility - len(chain.rollers)
    except DetachedError:
        raise Refusal(_("Some links are not joined to the rest of the chain.")) from None
    if not chain.freedoms.is_lasting:
        raise Refusal(_("The chain is in a dead position: it can start to move, but not go on."))
    if mobility != len(chain.initial):
        raise Refusal(
            _(
                "The chain's true mobility is %(mobility)s, but its number of initial links is "
                "%(count)s.",
                mobility=mobility,
                count=len(chain.initial),
            )
        )
    if len(chain.passive_links) < chain.redundant:
        raise Refusal(
            _("Its redundant constraints cannot be removed by leaving out passive links.")
        )


def _check_groups(chain: Chain, initial: tuple[str, ...]) -> None:
    try:
        groups = chain.groups_from(initial)
    except (MobilityError, NoGroupError):
        groups = ()
    is_kept = set(initial) <= chain.equivalent.linkage.links.keys()
    if not is_kept or not groups or any(group.rank > HIGHEST_CLASS for group in groups):
        raise Refusal(
            _(
                "With the initial links %(links)s, the rest does not divide into Assur groups of "
                "classes II to IV.",
                links=join(initial),
            )
        )
