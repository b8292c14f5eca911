"""Structural analysis: mobility, the Assur groups, and the structure formula."""

from problems.kits.kinetostatics.book import Book
from problems.kits.kinetostatics.stages import STRUCTURE
from problems.kits.planar.notation import written
from problems.mechanics.linkage import CRANK
from problems.sheet.formula import Constant
from problems.sheet.model import Option
from problems.sheet.writer import Ask
from problems.text import _, join, symbol

KINDS = (
    Option("RRR", _("kind 1 (RRR)"), ("1",)),
    Option("RRP", _("kind 2 (RRP)"), ("2",)),
    Option("RPR", _("kind 3 (RPR)"), ("3",)),
    Option("PRP", _("kind 4 (PRP)"), ("4",)),
    Option("RPP", _("kind 5 (RPP)"), ("5",)),
)


def write_structure(book: Book) -> None:
    linkage = book.study.linkage
    hinges = [point for point in linkage.points for _pair in linkage.links_at(point)[1:]]
    links, pairs = len(linkage.links) - 1, len(hinges) + len(linkage.slides)
    book.heading(STRUCTURE.title, STRUCTURE.key)
    book.remark(
        _(
            "There are revolute pairs at %(hinges)s. Prismatic pairs: %(slides)s.",
            hinges=join(symbol(written(point)) for point in dict.fromkeys(hinges)),
            slides=len(linkage.slides),
        )
    )
    if len(set(hinges)) < len(hinges):
        book.remark(_("Where three links share a pin, it counts as two pairs."))
    n = book.count(
        "n",
        "n",
        links,
        Ask(_("Number of moving links"), 0.5),
        mistakes={Constant(links + 1): _("The frame is not a moving link.")},
    )
    p_5 = book.count(
        "p_5",
        "p_5",
        pairs,
        Ask(_("Number of class %(rank)s pairs", rank="V"), 0.5),
        mistakes={Constant(len(hinges)): _("A prismatic pair is of class V too.")},
    )
    p_4 = book.count("p_4", "p_4", 0, Ask(_("Number of class %(rank)s pairs", rank="IV"), 0.5))
    book.count("W", "W", 3 * n - 2 * p_5 - p_4, Ask(_("Mobility"), 0.5, final=True), signed=True)
    book.remark(
        _(
            "One driving link is enough. Without the crank and the frame, which are a mechanism "
            "of class I, the chain divides into Assur groups."
        )
    )
    _write_groups(book)


def _write_groups(book: Book) -> None:
    dyads = book.study.linkage.structure.dyads
    for dyad in dyads:
        label = _("Kind of the group that holds link %(link)s", link=dyad.links[1])
        ask = Ask(label, 0.5, skill=_("Kind of an Assur group"))
        book.choice(f"kind_{''.join(dyad.links)}", KINDS, dyad.kind, ask)
    numbers = [link for dyad in dyads for link in sorted(dyad.links)]
    pairs = [", ".join(sorted(dyad.links)) for dyad in dyads]
    first = f"I({book.study.frame}, {CRANK})"
    right = " → ".join([first, *(f"II({pair})" for pair in pairs)])
    formulas = {
        right,
        " → ".join([first, *(f"II({pair})" for pair in reversed(pairs))]),
        f"{first} → III({', '.join(numbers)})",
        " → ".join([first, *(f"I({link})" for link in numbers)]),
        " → ".join(
            [f"II({CRANK}, {numbers[0]})", f"II({', '.join(numbers[1:])}, {book.study.frame})"]
        ),
    }
    options = [
        Option(formula, join([formula])) for formula in sorted(formulas, key=lambda f: f[::-1])
    ]
    book.choice("structure", options, right, Ask(_("Structure formula"), 0.5, final=True))
    book.count("class", "", 2, Ask(_("Class of the mechanism, in digits"), 0.5))
