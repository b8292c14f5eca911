"""What the links of a planar mechanism are called."""

from problems.mechanics.linkage import FRAME
from problems.mechanics.planar_chain import Chain
from problems.text import _

ROLES = {
    "pivoted": _("crank or rocker"),
    "coupler": _("coupler (connecting rod)"),
    "slider": _("slider on a fixed guide"),
    "block": _("block of a slotted link"),
    "slotted": _("slotted link"),
}
DEFINITIONS = {
    "pivoted": _("A crank or a rocker turns about a fixed axis, and guides no block."),
    "coupler": _("A coupler is hinged only to moving links."),
    "slider": _("A slider forms a prismatic pair with the frame."),
    "block": _("A block slides along a guide that itself moves."),
    "slotted": _("A slotted link turns about a fixed axis, and is the guide of a block."),
}


def role_of(chain: Chain, link: str) -> str | None:
    """None where textbooks differ or two names fit, as for a yoke or a rocking block."""
    linkage = chain.linkage
    touching = {one for contact in chain.contacts for one in contact.links}
    on_rollers = {
        one for roller in chain.rollers for one in linkage.links_at(linkage.links[roller][0])
    }
    if link in {FRAME, *touching, *on_rollers}:
        return None
    is_pivoted = bool(set(linkage.links[link]) & set(linkage.links[FRAME]))
    guides = [slide.guide for slide in linkage.slides if slide.block == link]
    is_a_guide = any(slide.guide == link for slide in linkage.slides)
    if is_a_guide:
        return "slotted" if is_pivoted and not guides else None
    if not guides:
        return "pivoted" if is_pivoted else "coupler"
    if is_pivoted or len(guides) > 1:
        return None
    return "slider" if guides == [FRAME] else "block"
