"""The names and classes of kinematic pairs, and the steps that ask for them."""

from problems.mechanics.spatial import PAIR_CLASS, Pair
from problems.sheet.formula import Lookup, Ref
from problems.sheet.model import Option
from problems.sheet.writer import Ask, SheetWriter
from problems.text import Text, _, join, symbol

NUMERALS = ("I", "II", "III", "IV", "V")
NAMES = (
    Option("revolute", _("revolute")),
    Option("prismatic", _("prismatic")),
    Option("screw", _("screw"), ("helical",)),
    Option("cylindrical", _("cylindrical")),
    Option("spherical_pin", _("spherical with a pin")),
    Option("spherical", _("spherical")),
    Option("planar", _("planar")),
)
_CLASSES = tuple(Option(str(rank), join([name])) for rank, name in enumerate(NUMERALS, 1))
# What the symbol shows, for a student who took it for another pair.
MOTIONS: dict[Pair, Text] = {
    "revolute": _("This pair allows one rotation and no sliding."),
    "prismatic": _("A block on a guide slides but cannot turn."),
    "screw": _("The wavy line is a thread: turning and sliding are tied together."),
    "cylindrical": _("Nothing holds the rod in its sleeve: it both turns and slides."),
    "spherical_pin": _("The pin in the slot stops one of the ball's three rotations."),
    "spherical": _("A ball in a socket, with no pin, turns about all three axes."),
    "planar": _("One plate on another slides two ways and turns."),
}
FREEDOM_FOR_CLASS = _("Class is confused with freedom: the class is the number of constraints.")


def name_of(pair: Pair) -> Text:
    return next(option.label for option in NAMES if option.key == pair)


def write_pair(
    writer: SheetWriter,
    letter: str,
    pair: Pair,
    links: tuple[str, str],
    weights: tuple[float, float],
) -> Ref:
    """Asks for a pair's name and then its class, with these `weights`. Returns the class."""
    writer.remark(
        _(
            "%(pair)s (links %(links)s): %(name)s, class %(rank)s.",
            pair=symbol(letter),
            links=join(links, "–"),
            name=name_of(pair),
            rank=NUMERALS[PAIR_CLASS[pair] - 1],
        )
    )
    name = writer.choice(
        f"pair_{letter}",
        NAMES,
        pair,
        Ask(
            _("Pair %(pair)s", pair=symbol(letter)),
            weights[0],
            is_told=True,
            skill=_("Name of a pair"),
        ),
        hints=dict.fromkeys(PAIR_CLASS, MOTIONS[pair]),
    )
    return writer.choice(
        f"class_{letter}",
        _CLASSES,
        Lookup(name, tuple((one, str(rank)) for one, rank in PAIR_CLASS.items())),
        Ask(
            _("Class of pair %(pair)s", pair=symbol(letter)),
            weights[1],
            skill=_("Class of a pair"),
            is_told=True,
        ),
        hints={str(6 - PAIR_CLASS[pair]): FREEDOM_FOR_CLASS},
    )
