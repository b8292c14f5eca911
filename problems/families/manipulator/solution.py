"""Structural analysis of a manipulator."""

from decimal import Decimal

from problems.families.manipulator.arm import pose
from problems.families.manipulator.given import LETTERS, Given
from problems.kits.structure.pairs import FREEDOM_FOR_CLASS, NUMERALS, write_pair
from problems.sheet.formula import Bands, Constant, Ref, Tally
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
_FRAME_COUNTED = _("The frame is not a moving link.")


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
    n = writer.count(
        "n",
        "n",
        len(classes),
        Ask(_("Number of moving links"), 0.3),
        mistakes={Constant(len(classes) + 1): _FRAME_COUNTED},
        trivial=(0,),
    )
    p_5, p_4, p_3 = (
        writer.count(
            f"p_{rank}",
            f"p_{rank}",
            Tally(classes, str(rank)),
            Ask(_("Number of class %(rank)s pairs", rank=NUMERALS[rank - 1]), 0.4),
        )
        for rank in (5, 4, 3)
    )
    writer.remark(
        _("The chain has no pairs of class I or II, so the Somov–Malyshev formula gives:")
    )
    # A pair that is taken for class I or II still counts in the student's own full formula.
    rarer = 2 * Tally(classes, "2") + Tally(classes, "1")
    mobility = writer.count(
        "W",
        "W",
        6 * n - 5 * p_5 - 4 * p_4 - 3 * p_3,
        Ask(_("Mobility"), 1.5, final=True),
        mistakes={
            6 * (n + 1) - 5 * p_5 - 4 * p_4 - 3 * p_3: _FRAME_COUNTED,
            6 * n - p_5 - 2 * p_4 - 3 * p_3: FREEDOM_FOR_CLASS,
            3 * n - 2 * p_5 - p_4: _(
                "This is Chebyshev's formula, for planar chains. This chain is spatial."
            ),
        },
        other_ways=[6 * n - 5 * p_5 - 4 * p_4 - 3 * p_3 - rarer],
        trivial=(0, 1),
        signed=True,
    )
    writer.remark(_("Manoeuvrability is the mobility that is left when the gripper is held still:"))
    manoeuvrability = writer.count(
        "M",
        "M",
        6 * (n - 1) - 5 * p_5 - 4 * p_4 - 3 * p_3,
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
