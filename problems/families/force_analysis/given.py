"""The givens of a crank and one loaded dyad, and the reasons for which they may be refused."""

from problems.kits.planar.given import drawn_linkage
from problems.kits.planar.loads import LoadedGiven, with_centres
from problems.kits.planar.notation import IN_LINE
from problems.mechanics.linkage import CRANK, FRAME, Dyad, Linkage, Slide
from problems.mechanics.vectors import cross
from problems.text import Refusal, _


class Given(LoadedGiven, frozen=True, omit_defaults=True, kw_only=True):
    gravity: bool = False  # it acts downwards
    crank: bool = False  # the balancing force is also found from the crank's equilibrium


def checked_linkage(given: Given) -> tuple[Linkage, dict[str, str]]:
    """In millimetres of its drawing, with each link's mass centre. Raises `Refusal`."""
    linkage, centres = with_centres(given, drawn_linkage(given))
    dyad = _the_dyad(linkage)
    pivot = linkage.structure.crank_pivot
    pins = [point for point in given.links[CRANK] if point in dyad.outer and point != pivot]
    if len(given.links[CRANK]) != 2 or not pins:
        raise Refusal(_("The crank must have only its pivot and a pin, which drives the group."))
    loaded = {link for link, body in given.bodies.items() if body.m_kg or body.J_kg_m2}
    loaded |= {*given.moments, *(bearer(linkage, point) for point in given.forces)}
    if loaded - set(dyad.links):
        raise Refusal(_("Masses and loads may be only on the two links of the group."))
    if isinstance(dyad.inner, Slide):
        _check_block(linkage, dyad, dyad.inner, loaded)
    return Linkage(
        linkage.points, {**linkage.links, CRANK: (pivot, *pins)}, linkage.slides
    ), centres


def bearer(linkage: Linkage, point: str) -> str:
    """The link that a force at this point acts on. At a hinge it is the one that is placed last."""
    return max(linkage.links_at(point), key=[FRAME, CRANK, *linkage.structure.dyads[0].links].index)


def _the_dyad(linkage: Linkage) -> Dyad:
    match linkage.structure.groups:
        case [Dyad(kind="RRR" | "RPR") as dyad]:
            return dyad
        case [Dyad(kind="RRP", outer=(str(), Slide(guide="0"))) as dyad]:
            return dyad
    raise Refusal(
        _(
            "The mechanism must be a crank and one group: of kind 1, of kind 2 with its slider on "
            "the frame, or of kind 3."
        )
    )


def _check_block(linkage: Linkage, dyad: Dyad, slot: Slide, loaded: set[str]) -> None:
    if slot.block in loaded:
        raise Refusal(_("The block, link %(link)s, must have no mass or load.", link=slot.block))
    one, other = (linkage.points[str(hinge)] for hinge in dyad.outer)
    if abs(cross(linkage.slides[slot], one - other)) > IN_LINE:
        raise Refusal(_("The slot must pass through both hinges of the group."))
