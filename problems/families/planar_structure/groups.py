"""The part of the solution that divides the equivalent mechanism into Assur groups."""

from collections.abc import Sequence
from itertools import combinations
from random import Random

from problems.kits.kinetostatics.structure import KINDS
from problems.kits.structure.pairs import NUMERALS
from problems.mechanics.linkage import FRAME, Dyad, Group, Linkage
from problems.mechanics.planar_chain import Chain
from problems.sheet.formula import Bands, Pieces, Ref, Tally
from problems.sheet.model import Option
from problems.sheet.writer import Ask, SheetWriter
from problems.text import Text, _, join

_CLASSES = tuple(Option(str(rank), join([NUMERALS[rank - 1]])) for rank in (2, 3, 4))
_LARGER = tuple(
    Option(NUMERALS[rank - 1], _("a group of class %(rank)s", rank=NUMERALS[rank - 1]))
    for rank in (3, 4)
)
_LARGER_SETS = 4  # offered as a link's companions, beside the single links


def in_order(links: Sequence[str]) -> str:
    return ", ".join(sorted(links, key=int))


def term(group: Dyad | Group) -> str:
    """As it stands in the structure formula."""
    return f"{NUMERALS[group.rank - 1]}({in_order(group.links)})"


def structure_formula(initial: Sequence[str], groups: Sequence[Dyad | Group]) -> str:
    first = " + ".join(f"I({FRAME}, {link})" for link in initial)
    return " → ".join([first, *map(term, groups)])


def write_groups(writer: SheetWriter, chain: Chain, offers_larger_groups: bool) -> None:
    """Each group is asked for by one of its links, in an order that is not that of attaching."""
    writer.heading(_("Assur groups"))
    offers_larger_groups |= any(group.rank > 2 for group in chain.groups)
    kinds = []
    for place, (link, group) in enumerate(_by_one_link(chain), 1):
        others = sorted(set(group.links) - {link}, key=int)
        if place == 1:
            writer.remark(
                _(
                    "Begin far from the initial links. Take off two links with three pairs or, "
                    "failing that, four with six, so that the rest keeps its mobility."
                )
            )
        writer.choice(
            f"group_{place}",
            _companions(chain, link, others, offers_larger_groups),
            in_order(others),
            Ask(
                _("Link %(link)s is in one group with", link=link),
                3.2,
                skill=_("Links of an Assur group"),
            ),
        )
        if place == 1:
            writer.remark(
                _(
                    "A dyad's kind is its pairs in the order outer, inner, outer: R is revolute "
                    "and P prismatic. Pairs that carry later groups do not count."
                )
            )
        kinds.append(_write_kind(writer, f"kind_{place}", link, group, offers_larger_groups))
    writer.remark(
        _(
            "The structure formula gives the order of attaching: %(formula)s.",
            formula=structure_formula(chain.initial, chain.groups),
        ),
        "groups",
    )
    writer.remark(_("A mechanism's class is the highest class among its groups."))
    third, fourth = (Tally(tuple(kinds), option.key) for option in _LARGER)
    # IV if any group is of class IV; or else III if any is of class III; or else II.
    highest = Pieces(fourth, (1,), (Bands(third, (1,), ("2", "3")), Bands(fourth, (), ("4",))))
    writer.choice("class", _CLASSES, highest, Ask(_("Class of the mechanism"), 0.3, final=True))


def write_other_initial(writer: SheetWriter, chain: Chain, initial: tuple[str, ...]) -> None:
    groups = chain.groups_from(initial)
    writer.heading(_("Another initial link"))
    writer.remark(_("The groups depend on which link is initial, so divide the chain anew."))
    writer.choice(
        "other_class",
        _CLASSES,
        str(max(group.rank for group in groups)),
        Ask(
            _("Class with link %(link)s as initial", link=initial[0]),
            0.6,
            final=True,
            skill=_("Class with another initial link"),
        ),
    )
    writer.remark(
        _("The structure formula is now %(formula)s.", formula=structure_formula(initial, groups))
    )


def _by_one_link(chain: Chain) -> list[tuple[str, Dyad | Group]]:
    """A link that is on the scheme, for each group. The same chain always gives the same ones."""
    chance = Random(repr(chain.linkage.links))
    named = []
    for group in chance.sample(chain.groups, len(chain.groups)):
        drawn = sorted(set(group.links) & set(chain.moving_links)) or group.links
        named.append((chance.choice(drawn), group))
    return named


def _write_kind(
    writer: SheetWriter, key: str, link: str, group: Dyad | Group, offers_larger_groups: bool
) -> Ref:
    hints: dict[str, Text] = {}
    if isinstance(group, Dyad):
        right = group.kind
        for option in KINDS:
            if sorted(option.key) == sorted(right):
                hints[option.key] = _(
                    "The middle letter is the pair between the group's own links."
                )
    else:
        right = NUMERALS[group.rank - 1]
    label = _("Kind of the group that holds link %(link)s", link=link)
    options = (*KINDS, *_LARGER) if offers_larger_groups else KINDS
    ask = Ask(label, 1.7, final=True, skill=_("Kind of an Assur group"))
    return writer.choice(key, options, right, ask, hints=hints)


def _companions(chain: Chain, link: str, right: list[str], with_larger_sets: bool) -> list[Option]:
    """Every single link and, where groups may be larger, some sets that hang together."""
    numbers = [*chain.moving_links, *chain.replacing_links.values()]
    others = [one for one in numbers if one != link and one not in chain.initial]
    offered = [[one] for one in others]
    if with_larger_sets:
        linkage = chain.equivalent.linkage
        kept = [one for one in others if one in linkage.links]
        sets = [list(some) for some in combinations(kept, max(3, len(right)))]
        Random(repr(linkage.links)).shuffle(sets)
        sets.sort(key=lambda some: (some != right, not _hang_together(linkage, [link, *some])))
        offered += sorted(sets[:_LARGER_SETS], key=lambda some: list(map(int, some)))
    return [Option(in_order(links), join([in_order(links)])) for links in offered]


def _hang_together(linkage: Linkage, links: list[str]) -> bool:
    sliding = [{slide.block, slide.guide} for slide in linkage.slides]
    reached = links[:1]
    for link in reached:  # which grows on the way
        points = set(linkage.links[link])
        for other in links:
            is_joined = {link, other} in sliding or not points.isdisjoint(linkage.links[other])
            if is_joined and other not in reached:
                reached.append(other)
    return len(reached) == len(links)
