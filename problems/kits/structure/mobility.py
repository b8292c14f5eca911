"""The steps that count a chain's links and pairs, and find its mobility from them."""

from typing import NamedTuple

from problems.kits.structure.pairs import FREEDOM_FOR_CLASS, NUMERALS
from problems.sheet.formula import Constant, Formula, Ref, Tally
from problems.sheet.writer import Ask, SheetWriter
from problems.text import Text, _

_FRAME_COUNTED = _("The frame is not a moving link.")


class PairCounts(NamedTuple):
    """The steps that give each pair's class, and those that count the pairs of a class."""

    classes: tuple[Ref, ...]
    p_5: Ref
    p_4: Ref
    p_3: Ref

    def mobility(self, links: Formula) -> Formula:
        """The Somov–Malyshev formula for so many moving links."""
        return 6 * links - 5 * self.p_5 - 4 * self.p_4 - 3 * self.p_3


def write_moving_links(writer: SheetWriter, count: int, weight: float) -> Ref:
    return writer.count(
        "n",
        "n",
        count,
        Ask(_("Number of moving links"), weight),
        mistakes={Constant(count + 1): _FRAME_COUNTED},
        trivial=(0,),
    )


def write_pair_counts(writer: SheetWriter, classes: tuple[Ref, ...], weight: float) -> PairCounts:
    """`weight` is that of each of the three counts."""
    p_5, p_4, p_3 = (
        writer.count(
            f"p_{rank}",
            f"p_{rank}",
            Tally(classes, str(rank)),
            Ask(_("Number of class %(rank)s pairs", rank=NUMERALS[rank - 1]), weight),
        )
        for rank in (5, 4, 3)
    )
    return PairCounts(classes, p_5, p_4, p_3)


def write_somov_malyshev(
    writer: SheetWriter,
    key: str,
    n: Ref,
    pairs: PairCounts,
    ask: Ask,
    why_not_chebyshev: Text,
    trivial: tuple[float, ...] = (),
) -> Ref:
    """The mobility of a spatial chain. `key` is also its symbol."""
    classes, p_5, p_4, p_3 = pairs
    writer.remark(
        _("The chain has no pairs of class I or II, so the Somov–Malyshev formula gives:")
    )
    # A pair that is taken for class I or II still counts in the student's own full formula.
    rarer = 2 * Tally(classes, "2") + Tally(classes, "1")
    return writer.count(
        key,
        key,
        pairs.mobility(n),
        ask,
        mistakes={
            pairs.mobility(n + 1): _FRAME_COUNTED,
            6 * n - p_5 - 2 * p_4 - 3 * p_3: FREEDOM_FOR_CLASS,
            3 * n - 2 * p_5 - p_4: why_not_chebyshev,
        },
        other_ways=[pairs.mobility(n) - rarer],
        trivial=trivial,
        signed=True,
    )


def chebyshev_mistakes(n: Ref, p_5: Ref, p_4: Ref) -> dict[Formula, Text]:
    return {
        3 * (n + 1) - 2 * p_5 - p_4: _FRAME_COUNTED,
        6 * n - 5 * p_5 - 4 * p_4: _("This is the formula for spatial chains. This one is planar."),
        3 * n - 2 * p_5 - 2 * p_4: _("In a plane a higher pair takes away one freedom, not two."),
    }
