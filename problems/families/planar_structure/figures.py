"""The chain as it is set, its equivalent mechanism, and its groups drawn apart."""

from collections.abc import Iterator

from problems.families.family import Plate
from problems.families.planar_structure.given import Given, chain_of
from problems.families.planar_structure.groups import term
from problems.kits.structure import schemes
from problems.mechanics.linkage import FRAME
from problems.text import _

_LARGEST = 130 + 82j
_WIDTH_OF_THE_GROUPS = 175


def draw(given: Given) -> Iterator[Plate]:
    chain = chain_of(given)
    drawing = schemes.scheme(chain, _LARGEST)
    yield Plate("scheme", drawing, _("Structural scheme"), schemes.described(chain))

    equivalent = schemes.spread_out(chain)
    if chain.contacts or chain.passive_links:
        yield Plate(
            "equivalent",
            schemes.plain_scheme(equivalent),
            _("The equivalent mechanism"),
            schemes.described(chain.equivalent),
            solution=True,
        )

    parts = [
        (schemes.initial_mechanism(equivalent, link), f"I({FRAME}, {link})")
        for link in chain.initial
    ]
    earlier = [FRAME, *chain.initial]
    for group in chain.groups:
        parts.append((schemes.part(equivalent, group.links, earlier), term(group)))
        earlier += group.links
    yield Plate(
        "groups",
        schemes.in_rows(parts, _WIDTH_OF_THE_GROUPS),
        _("Initial mechanisms and Assur groups"),
        _("Each initial link with the frame, and then each group by itself, with its class."),
        solution=True,
    )
