"""The structural scheme of a spatial chain, as it is set and after the change of its pairs."""

from collections.abc import Iterator

from problems.families.family import Plate
from problems.families.spatial_mobility.given import Given, chain_of, right_change
from problems.families.spatial_mobility.scheme import scheme
from problems.kits.structure.joints import LOOKS
from problems.mechanics.spatial_chain import SpatialChain
from problems.text import Text, _, join


def draw(given: Given) -> Iterator[Plate]:
    chain = chain_of(given)
    yield Plate("scheme", scheme(chain, given.bends), _("Structural scheme"), described(chain))
    if given.changes:
        changed = chain.changed(right_change(given, chain))
        yield Plate(
            "changed",
            scheme(changed, given.bends, with_classes=True),
            _("The mechanism after the change, with the classes of its pairs"),
            described(changed),
            solution=True,
        )


def described(chain: SpatialChain) -> Text:
    looks = (
        join([f"{letter} ({'–'.join(sorted(pair.links, key=int))})", LOOKS[pair.kind]], ": ")
        for letter, pair in sorted(chain.pairs.items())
    )
    return _(
        "A closed chain in an oblique view. Its pairs, with their links, are drawn as: %(pairs)s.",
        pairs=join(looks, "; "),
    )
