"""Structural analysis of a manipulator."""

from decimal import Decimal

from problems.families.manipulator.arm import pose
from problems.families.manipulator.given import LETTERS, Given
from problems.kits.structure.mobility import (
    write_moving_links,
    write_pair_counts,
    write_somov_malyshev,
)
from problems.kits.structure.pairs import write_pair
from problems.sheet.formula import Bands, Ref
from problems.sheet.model import Option, Sheet
from problems.sheet.writer import Ask, SheetWriter
from problems.text import _, symbol

TITLE = _("Structure of a manipulator")

_CONCLUSIONS = (
    Option("none", _("It cannot manoeuvre")),
    Option("obstacles", _("It can go round obstacles")),
    Option("high", _("It is highly manoeuvrable")),
)
_FORMULAS = (symbol("W = 6n − 5p_5 − 4p_4 − 3p_3"), symbol("M = W − 6"))


def solve(given: Given, points: Decimal) -> Sheet:
    writer = SheetWriter()
    classes = _write_pairs(writer, given)
    _write_conclusion(writer, *_write_mobility(writer, classes))
    _write_idle_links(writer, given)
    statement = _(
        "Number the links. Name each kinematic pair and give its class. Find the mobility $W$ "
        "and the manoeuvrability $M$. Conclude how many drives it needs and how well it manoeuvres."
    )
    data = _FORMULAS if given.formulas else ()
    return Sheet(TITLE, statement, writer.finish(points), data)


def _write_pairs(writer: SheetWriter, given: Given) -> tuple[Ref, ...]:
    """The names carry most of the points: all that follows is small numbers, easily guessed."""
    writer.heading(_("Kinematic pairs"))
    writer.remark(
        _(
            "Number the links from the frame, 0, to the gripper. A pair's class is the number of "
            "the six relative motions that it forbids."
        )
    )
    count = len(given.pairs)
    return tuple(
        write_pair(writer, letter, pair, (str(link), str(link + 1)), (18 / count, 1.5 / count))
        for link, (letter, pair) in enumerate(zip(LETTERS, given.pairs, strict=False))
    )


def _write_mobility(writer: SheetWriter, classes: tuple[Ref, ...]) -> tuple[Ref, Ref]:
    writer.heading(_("Mobility and manoeuvrability"))
    n = write_moving_links(writer, len(classes), 0.3)
    pairs = write_pair_counts(writer, classes, 0.4)
    mobility = write_somov_malyshev(
        writer,
        "W",
        n,
        pairs,
        Ask(_("Mobility"), 1.5, final=True),
        _("This is Chebyshev's formula, for planar chains. This chain is spatial."),
        trivial=(0, 1),
    )
    writer.remark(_("Manoeuvrability is the mobility that is left when the gripper is held still:"))
    manoeuvrability = writer.count(
        "M",
        "M",
        pairs.mobility(n - 1),
        Ask(_("Manoeuvrability"), 1.5, final=True),
        mistakes={
            mobility: _(
                "This is the mobility. Holding the gripper still leaves one moving link fewer."
            ),
            mobility - 1: _("Holding the gripper still takes away six freedoms, not one."),
        },
        other_ways=[mobility - 6],
        signed=True,
    )
    return mobility, manoeuvrability


def _write_conclusion(writer: SheetWriter, mobility: Ref, manoeuvrability: Ref) -> None:
    writer.heading(_("Conclusion"))
    writer.remark(
        _(
            "Each freedom needs a drive. At $M ≤ 0$ a manipulator cannot manoeuvre, at $M = 1$ it "
            "can go round obstacles, and at $M ≥ 2$ it is highly manoeuvrable."
        )
    )
    writer.count(
        "drives",
        "",
        mobility,
        Ask(_("Number of drives needed"), 0.5, final=True),
        mistakes={Ref("n"): _("A drive is needed for each freedom, not for each link.")},
    )
    writer.choice(
        "conclusion",
        _CONCLUSIONS,
        Bands(manoeuvrability, (1, 2), tuple(option.key for option in _CONCLUSIONS)),
        Ask(_("How well the manipulator manoeuvres"), 0.5, final=True),
    )


def _write_idle_links(writer: SheetWriter, given: Given) -> None:
    """Random arms have none, but an instructor's own list of pairs may."""
    arm, _is_fit = pose(given.pairs)
    for link in arm.idle_links:
        writer.remark(
            _(
                "Link %(link)s can move between the pairs %(before)s and %(after)s while all the "
                "other links stand still. The formulas count this local mobility in $W$ and $M$, "
                "though it does not move the gripper and in practice gets no drive.",
                link=link,
                before=symbol(LETTERS[link - 1]),
                after=symbol(LETTERS[link]),
            )
        )
