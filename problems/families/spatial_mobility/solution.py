"""The mobility of a closed spatial chain, and its redundant constraints."""

from decimal import Decimal

from problems.families.spatial_mobility.given import Given, chain_of, right_change
from problems.kits.structure.mobility import (
    write_moving_links,
    write_pair_counts,
    write_somov_malyshev,
)
from problems.kits.structure.pairs import name_of, write_pair
from problems.mechanics.spatial import PAIR_CLASS, Pair
from problems.mechanics.spatial_chain import SpatialChain
from problems.sheet.formula import Ref
from problems.sheet.model import Option, Sheet
from problems.sheet.writer import Ask, SheetWriter
from problems.text import Text, _, equals, join, symbol

TITLE = _("Mobility of a spatial mechanism")
POINTS = Decimal(20)

_FORMULAS = (symbol("W_0 = 6n − 5p_5 − 4p_4 − 3p_3"), symbol("q = W + W_{loc} − W_0"))
_SPACE = "\N{NO-BREAK SPACE}"
_BECOMES = f"{_SPACE}→{_SPACE}"


def solve(given: Given, points: Decimal) -> Sheet:
    chain, writer = chain_of(given), SheetWriter()
    by_formula = _write_formula(writer, chain, _write_pairs(writer, chain))
    _write_redundancy(writer, chain, by_formula)
    said = [
        _(
            "Name each pair and give its class. Find $W_0$ by the Somov–Malyshev formula, the "
            "number of local mobilities $W_{loc}$, and the number of redundant constraints $q$. "
            "The mechanism's true mobility $W$ does not include the local ones. Axes that are "
            "drawn parallel or in line are so."
        )
    ]
    data = [equals("W", chain.main_mobility), *(_FORMULAS if given.formulas else ())]
    if given.changes:
        _write_change(writer, chain, given)
        said.append(
            _("Which of the numbered changes gives the same $W$, with $q = 0$ and $W_{loc} = 0$?")
        )
        for place, change in enumerate(given.changes, 1):
            data.append(join([f"{place})", _worded(change)], _SPACE))
    return Sheet(TITLE, join(said, " "), writer.finish(points), tuple(data))


def _write_pairs(writer: SheetWriter, chain: SpatialChain) -> tuple[Ref, ...]:
    """The names carry most of the points: what follows is small numbers, easily guessed."""
    writer.heading(_("Kinematic pairs"))
    writer.remark(_("A pair's class is the number of the six relative motions that it forbids."))
    weights = (12 / len(chain.pairs), 0.8 / len(chain.pairs))
    classes = []
    for letter, pair in sorted(chain.pairs.items()):
        first, second = sorted(pair.links, key=int)
        classes.append(write_pair(writer, letter, pair.kind, (first, second), weights))
    return tuple(classes)


def _write_formula(writer: SheetWriter, chain: SpatialChain, classes: tuple[Ref, ...]) -> Ref:
    writer.heading(_("Degree of mobility"))
    writer.remark(_("Count every link but the frame. Parts that are rigidly joined are one link."))
    n = write_moving_links(writer, len(chain.moving_links), 0.2)
    writer.remark(_("Count the pairs of each class among those named above."))
    pairs = write_pair_counts(writer, classes, 0.2)
    return write_somov_malyshev(
        writer,
        "W_0",
        n,
        pairs,
        Ask(_("Mobility by the Somov–Malyshev formula"), 0.8, final=True),
        _(
            "This is Chebyshev's formula. To find redundant constraints, even a planar "
            "mechanism is counted as spatial."
        ),
    )


def _write_redundancy(writer: SheetWriter, chain: SpatialChain, by_formula: Ref) -> None:
    writer.heading(_("Local mobilities and redundant constraints"))
    writer.remark(
        _(
            "Look for a link that can move while all the others stand still, as a rod spins "
            "between two balls, or slides in two parallel sleeves. A pin in a ball stops the spin."
        )
    )
    count = sum(chain.local_mobilities.values())
    local = writer.count(
        "W_l", "W_{loc}", count, Ask(_("Number of local freedoms"), 0.5, final=True)
    )
    for link in chain.local_mobilities:
        writer.remark(
            _(
                "Link %(link)s can move by itself in its pairs %(pairs)s.",
                link=link,
                pairs=join(map(symbol, sorted(chain.pairs_of(link)))),
            )
        )
    mobility = writer.count("W", "W", chain.main_mobility)
    writer.remark(
        _(
            "The formula subtracts every constraint, even one that only repeats others. So it "
            "falls short of all the true freedoms by the number of those (Malyshev's formula):"
        )
    )
    writer.count(
        "q",
        "q",
        mobility + local - by_formula,
        Ask(_("Number of redundant constraints"), 0.7, final=True),
        mistakes={
            mobility - by_formula: _(
                "Local mobilities are true freedoms too, and are added to $W$."
            ),
            by_formula - mobility - local: _(
                "The formula's result is taken from the true freedoms."
            ),
        },
        signed=True,
    )
    if chain.freedoms.redundant:
        writer.remark(
            _(
                "The mechanism moves only because its axes are placed in a special way, so it must "
                "be made precisely. Errors would strain its links."
            )
        )
    else:
        writer.remark(
            _("The mechanism aligns itself: small errors in its axes do not strain its links.")
        )


def _write_change(writer: SheetWriter, chain: SpatialChain, given: Given) -> None:
    right = right_change(given, chain)
    writer.heading(_("A change of pairs"))
    writer.remark(
        _(
            "With $q = 0$ and $W_{loc} = 0$ the formula must give $W$ itself. Lowering a pair's "
            "class by one raises $W_0$ by one."
        )
    )
    hints = {
        _key(change): _(
            "After this change the formula gives $W_0$ = %(mobility)s.",
            mobility=chain.changed(change).formula_mobility,
        )
        for change in given.changes
    }
    options = [Option(_key(change), _worded(change)) for change in given.changes]
    ask = Ask(_("The change that is needed"), 4.4, final=True)
    writer.choice("change", options, _key(right), ask, hints=hints)
    kinds = [pair.kind for pair in chain.changed(right).pairs.values()]
    p_5, p_4, p_3 = (
        writer.count(f"new_p_{rank}", f"p'_{rank}", sum(PAIR_CLASS[one] == rank for one in kinds))
        for rank in (5, 4, 3)
    )
    writer.count("new_W_0", "W'_0", 6 * Ref("n") - 5 * p_5 - 4 * p_4 - 3 * p_3)
    writer.remark(
        _(
            "This equals $W$. Counting alone does not prove $q = 0$, but here the changed pairs "
            "take up any error in the axes, and leave no link free to move by itself."
        ),
        "changed",
    )


def _key(change: dict[str, Pair]) -> str:
    return ", ".join(f"{letter} {kind}" for letter, kind in change.items())


def _worded(change: dict[str, Pair]) -> Text:
    return join(join([letter, name_of(kind)], _BECOMES) for letter, kind in change.items())
