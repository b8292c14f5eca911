"""Structural analysis of a planar mechanism: its links, its mobility, and its Assur groups."""

from decimal import Decimal

from problems.families.planar_structure.given import Given, chain_of, initial_instead
from problems.families.planar_structure.groups import write_groups, write_other_initial
from problems.kits.structure.mobility import (
    chebyshev_mistakes,
    write_moving_links,
)
from problems.kits.structure.roles import DEFINITIONS, ROLES, role_of
from problems.mechanics.linkage import FRAME
from problems.mechanics.planar_chain import Chain
from problems.sheet.formula import Constant, Formula, Ref
from problems.sheet.model import Option, Sheet
from problems.sheet.writer import Ask, SheetWriter
from problems.text import Text, _, join, symbol

TITLE = _("Structural analysis of a planar mechanism")
POINTS = Decimal(20)

_ROLES = tuple(Option(key, label) for key, label in ROLES.items())


def solve(given: Given, points: Decimal) -> Sheet:
    chain, writer = chain_of(given), SheetWriter()
    is_plain = not chain.contacts and not chain.passive_links
    if given.named:
        _write_roles(writer, chain, given.named)
    writer.heading(_("Degree of mobility"))
    n, p_5 = _write_counts(writer, chain)
    if is_plain:
        _write_plain_mobility(writer, n, p_5)
    else:
        _write_true_mobility(writer, chain, n, p_5)
        _write_equivalent(writer, chain)
    write_groups(writer, chain, offers_larger_groups=bool(given.other_initial))
    if given.other_initial:
        write_other_initial(writer, chain, initial_instead(given))
    return Sheet(TITLE, _statement(given, is_plain), writer.finish(points))


def _statement(given: Given, is_plain: bool) -> Text:
    said = []
    if given.named:
        said.append(_("Say what links %(links)s are called.", links=join(given.named)))
    if is_plain:
        said.append(_("Find the mobility $W$ by Chebyshev's formula."))
    else:
        said.append(
            _(
                "Find $W_0$ by Chebyshev's formula for the chain as drawn, its redundant "
                "constraints $q$, its local freedoms $W_{loc}$ and its true mobility $W$. Lengths "
                "that look equal are equal. Leave out any roller and, of links that repeat each "
                "other, the one with the highest number. Replace each higher pair, in alphabetical "
                "order, by a link with the next free number."
            )
        )
    said.append(
        _(
            "Divide the mechanism into Assur groups, and find their kinds and its class. An arrow "
            "marks an initial link; a half ring at a hinge shows that the bar is unbroken there."
        )
    )
    if given.other_initial:
        said.append(
            _(
                "Find its class also with link %(other)s as initial instead of link %(first)s.",
                other=given.other_initial,
                first=given.initial[0],
            )
        )
    return join(said, " ")


def _write_roles(writer: SheetWriter, chain: Chain, named: tuple[str, ...]) -> None:
    writer.heading(_("The links"))
    writer.remark(_("A link is named by how it moves, which its pairs with the frame decide."))
    for place, link in enumerate(named, 1):
        role = role_of(chain, link)
        assert role
        ask = Ask(_("Name of link %(link)s", link=link), 1.3, skill=_("Name of a link"))
        writer.choice(f"role_{place}", _ROLES, role, ask, hints=DEFINITIONS)


def _write_counts(writer: SheetWriter, chain: Chain) -> tuple[Ref, Ref]:
    links, pairs, hinges = len(chain.moving_links), chain.linkage.lower_pairs, chain.hinges
    slides = len(chain.linkage.slides)
    writer.remark(_("Count every link but the frame. Parts that are rigidly joined are one link."))
    n = write_moving_links(writer, links, 0.2)
    writer.remark(
        _("Revolute and prismatic pairs are of class V. A hinge of $k$ links is $k − 1$ pairs.")
    )
    writer.remark(_listed_pairs(chain))
    mistakes: dict[Formula, Text] = {
        Constant(len(hinges) + slides): _("Where three links share a pin, it counts as two pairs."),
    }
    mistakes.setdefault(Constant(pairs - slides), _("A prismatic pair is of class V too."))
    mistakes.setdefault(
        Constant(pairs + len(chain.contacts)), _("A higher pair is of class IV, not of class V.")
    )
    ask = Ask(_("Number of class %(rank)s pairs", rank="V"), 0.7)
    return n, writer.count("p_5", "p_5", pairs, ask, mistakes=mistakes, trivial=(0,))


def _listed_pairs(chain: Chain) -> Text:
    revolute = [
        join([symbol(point), f"({first}–{other})"], "\N{NO-BREAK SPACE}")
        for point, (first, *others) in chain.hinges.items()
        for other in others
    ]
    said = [_("Revolute pairs, with their links: %(pairs)s.", pairs=join(revolute))]
    if slides := chain.linkage.slides:
        prismatic = ("–".join(sorted((one.guide, one.block), key=int)) for one in slides)
        said.append(_("Prismatic pairs join links %(pairs)s.", pairs=join(prismatic)))
    return join(said, " ")


def _write_plain_mobility(writer: SheetWriter, n: Ref, p_5: Ref) -> None:
    writer.remark(_("There are no higher pairs. Chebyshev's formula gives the number of inputs:"))
    p_4 = writer.count("p_4", "p_4", 0)
    writer.count(
        "W",
        "W",
        3 * n - 2 * p_5 - p_4,
        Ask(_("Mobility"), 0.5, final=True),
        mistakes=chebyshev_mistakes(n, p_5, p_4),
        signed=True,
    )


def _write_true_mobility(writer: SheetWriter, chain: Chain, n: Ref, p_5: Ref) -> None:
    writer.remark(
        _("A cam's contact with its follower, or a mesh of two wheels, is a higher pair.")
    )
    ask = Ask(_("Number of class %(rank)s pairs", rank="IV"), 0.2)
    p_4 = writer.count("p_4", "p_4", len(chain.contacts), ask)
    by_formula = writer.count(
        "W_0",
        "W_0",
        3 * n - 2 * p_5 - p_4,
        Ask(_("Mobility by Chebyshev's formula"), 0.5),
        mistakes=chebyshev_mistakes(n, p_5, p_4),
        signed=True,
    )
    writer.remark(
        _(
            "A passive link can be taken away with no change of motion. With its two pairs it "
            "brings 3 freedoms and 4 constraints, so one constraint is redundant."
        )
    )
    ask = Ask(_("Number of redundant constraints"), 0.3)
    redundant = writer.count("q", "q", chain.redundant, ask)
    writer.remark(_("A link has a local freedom if it can move while all the others stand still."))
    local = writer.count(
        "W_l", "W_{loc}", len(chain.rollers), Ask(_("Number of local freedoms"), 0.3)
    )
    writer.count(
        "W",
        "W",
        by_formula + redundant - local,
        Ask(_("True mobility"), 0.3, final=True),
        mistakes={
            by_formula: _("The formula's result must be corrected for both $q$ and $W_{loc}$."),
            by_formula - redundant + local: _(
                "Redundant constraints lower the formula's result and local freedoms raise it. "
                "The corrections have the opposite signs."
            ),
        },
        signed=True,
    )


def _write_equivalent(writer: SheetWriter, chain: Chain) -> None:
    writer.heading(_("The equivalent mechanism"))
    for link in chain.passive_links:
        writer.remark(
            _(
                "Link %(link)s is passive: with these lengths, its hinges would keep to their "
                "paths without it. Leave it out.",
                link=link,
            )
        )
    for link in chain.rollers:
        writer.remark(
            _("The spin of roller %(link)s moves no other link. Leave it out.", link=link)
        )
    for contact, link in chain.replacing_links.items():
        named: dict[str, Text | str] = {"pair": symbol(contact.point), "link": link}
        first, second = (symbol(f"{contact.point}_{end}") for end in (1, 2))
        if contact.kind == "gears":
            said = _(
                "Link %(link)s replaces the mesh %(pair)s. Its hinges %(first)s and %(second)s are "
                "at the centres of curvature of the teeth, on the line of action.",
                first=first,
                second=second,
                **named,
            )
        elif contact.kind == "flat":
            said = _(
                "Link %(link)s replaces the pair %(pair)s. It is hinged at the cam's centre of "
                "curvature %(first)s, and slides on the follower parallel to its flat face.",
                first=first,
                **named,
            )
        else:
            said = _(
                "Link %(link)s replaces the pair %(pair)s. It is hinged at the cam's centre of "
                "curvature %(first)s, and to the follower at %(second)s.",
                first=first,
                second=symbol(chain.equivalent.linkage.links[link][1]),
                **named,
            )
        writer.remark(said)
    writer.remark(_("What is left has only lower pairs, and the true mobility:"), "equivalent")
    linkage = chain.equivalent.linkage
    n = writer.count("n_left", "n'", len(linkage.links.keys() - {FRAME}))
    p_5 = writer.count("p_5_left", "p'_5", linkage.lower_pairs)
    writer.count("W_left", "W", 3 * n - 2 * p_5)
