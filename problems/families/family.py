"""What a problem family is: it samples givens, draws them, and solves them into a sheet."""

import zlib
from collections.abc import Callable, Container, Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from itertools import islice
from typing import Any, Generic, Literal, NamedTuple, TypeVar, get_args

import msgspec
import numpy as np
from msgspec import Struct

from problems.drawing.frames import LANDSCAPE, TitleBlock
from problems.drawing.poster import captioned, poster
from problems.drawing.scene import Drawing
from problems.families.syllabus import SyllabusTopic

# A family finds these here too, with the rest of what it is made of.
from problems.kits.parts import Panel as Panel
from problems.kits.parts import Plate as Plate
from problems.kits.parts import Stage as Stage
from problems.kits.parts import handle as handle
from problems.sheet.model import Choice, Sheet
from problems.text import Refusal, Text, _

Given = TypeVar("Given", bound=Struct)
_Option = TypeVar("_Option")
Level = Literal["easy", "normal", "hard"]
LEVELS: tuple[Level, ...] = get_args(Level)

TABLE = "table"  # the extra that asks for a table of values. Course work always has it.
BOARD = "board"  # the extra that has plans built on the drawing board. Its givens have this flag.
ON_THE_BOARD = (BOARD, _("Plans are built on the drawing board, and marked by the program"))

_MOST_TRIES = 400


class Settings(Struct, frozen=True):
    """What an instructor may choose about a family's problems."""

    level: Level = "normal"
    extras: tuple[str, ...] = ()  # keys of `Family.extras` that are switched on
    own: tuple[str, ...] = ()  # the instructor's mechanisms as JSON, in place of generated ones

    def one_of(
        self,
        options: Sequence[_Option],
        rng: np.random.Generator,
        shuffle: str = "",
        every: int = 1,
    ) -> _Option:
        """A sampler's choice of something that students see at a glance, such as the chain.

        For a problem by itself it is random. `InTurn` says what the other arguments do.
        """
        return options[int(rng.integers(len(options)))]


class InTurn(Settings, frozen=True, kw_only=True):
    """The settings of one problem among many that are dealt together."""

    seed: int  # the same for all of them
    number: int  # from 0

    def one_of(
        self,
        options: Sequence[_Option],
        rng: np.random.Generator,
        shuffle: str = "",
        every: int = 1,
    ) -> _Option:
        """Takes all the options before it repeats any, and moves on after `every` problems.

        With a name for `shuffle` they come in a random order, which differs from name to name.
        """
        place = self.number // every % len(options)
        if shuffle:
            shuffler = np.random.default_rng([self.seed, zlib.crc32(shuffle.encode())])
            place = int(shuffler.permutation(len(options))[place])
        return options[place]

    @classmethod
    def of(cls, settings: Settings, seed: int, number: int) -> "InTurn":
        return cls(settings.level, settings.extras, settings.own, seed=seed, number=number)


@dataclass(frozen=True)
class Problem:
    family: str
    version: int
    given: dict[str, Any]
    sheet: Sheet


class Variant(NamedTuple):
    code: str  # as a register shows it
    given: Any


@dataclass(frozen=True)
class Variants:
    """A guide's printed variants, in the order in which a class list takes them."""

    listed: Callable[[], Sequence[Variant]] = tuple
    by_book: Callable[[int], Variant] | None = None  # by default, the last two digits number it
    by_cipher: Callable[[str], Variant] | None = None


@dataclass(frozen=True)
class Family(Generic[Given]):
    name: str
    version: int  # raised whenever a seed or a given would lead to a different problem
    title: Text
    points: Decimal
    given_type: type[Given]
    sample: Callable[
        [np.random.Generator, Settings], Iterator[Given]
    ]  # as many as are taken, all fair
    solve: Callable[[Given, Decimal], Sheet]
    draw: Callable[[Given], Iterator[Plate]]
    extras: tuple[tuple[str, Text], ...] = ()
    has_levels: bool = True
    takes_own: bool = False  # whether it heeds `Settings.own`
    fewest_points: int = 1  # enough to give every step a hundredth of a point
    stages: tuple[Stage, ...] = (Stage("", _("Calculation")),)
    variants: Variants = Variants()
    # Of a family that gathers others: the name of the one that these givens belong to.
    member: Callable[[Given], str] | None = None
    caveat: Text | None = None  # for the instructor
    # The figures of the large drawing sheet, in groups that stay together. By default, `draw`'s.
    draw_large: Callable[[Given], Iterator[Sequence[Plate]]] | None = None
    animate: Callable[[Given], Iterator[Panel]] | None = None
    # For the gallery: what the student does, in a line, and what it teaches.
    summary: Text | None = None
    topic: SyllabusTopic | None = None

    def read(self, given: object) -> Given:
        try:
            return msgspec.convert(given, self.given_type, strict=False)  # 17.0 teeth are 17
        except msgspec.ValidationError as error:
            detail = str(error).replace("`$", "`given")
            raise Refusal(_("The givens are not valid: %(detail)s", detail=detail)) from error

    @property
    def has_board(self) -> bool:
        return ON_THE_BOARD in self.extras

    def on_board(self, given: Given) -> Given:
        return msgspec.structs.replace(given, board=True) if self.has_board else given

    def generate(
        self,
        seed: Sequence[int],
        settings: Settings,
        points: Decimal | None = None,
        taken: Container[str] = (),
    ) -> Problem:
        """The first sample that draws legibly and whose `fingerprint` is not taken."""
        for given in islice(self.sample(np.random.default_rng(seed), settings), _MOST_TRIES):
            given = self.on_board(given) if BOARD in settings.extras else given
            sheet = self.solve(given, points or self.points)
            if fingerprint(sheet) not in taken and (plates := self._legible_plates(given)):
                return self._problem(given, sheet, plates)
        raise Refusal(
            _(
                "“%(problem)s” has run out of different variants at these settings. "
                "Ask for fewer tickets or raise the difficulty.",
                problem=self.title,
            )
        )

    def issue(self, given: Given) -> Problem:
        """These very givens, however crowded their figures are."""
        return self._problem(given, self.solve(given, self.points), list(self.draw(given)))

    def poster(self, given: Given, block: TitleBlock) -> Drawing:
        """The drawing sheet: A1 if it is drawn large for that, or else the least that will do."""
        groups = self.draw_large(given) if self.draw_large else ([one] for one in self.draw(given))
        return poster(
            [
                [captioned(plate.drawing, plate.caption, block.language) for plate in plates]
                for plates in groups
            ],
            block,
            [LANDSCAPE["a1"]] if self.draw_large else LANDSCAPE.values(),
        )

    def _problem(self, given: Given, sheet: Sheet, plates: list[Plate]) -> Problem:
        illustrated = msgspec.structs.replace(
            sheet,
            figures=tuple(plate.figure() for plate in plates if not plate.solution),
            solution_figures=tuple(plate.figure() for plate in plates if plate.solution),
        )
        return Problem(self.name, self.version, msgspec.to_builtins(given), illustrated)

    def _legible_plates(self, given: Given) -> list[Plate] | None:
        plates = []
        for plate in self.draw(given):
            if not plate.drawing.legible:
                return None
            plates.append(plate)
        return plates


def fingerprint(sheet: Sheet) -> str:
    """The answers, to the three digits that a student writes. A mirror image has the same ones."""
    return " ".join(
        step.value if isinstance(step, Choice) else f"{step.value:.3g}"
        for step in sheet.quantities
        if step.points and not (isinstance(step, Choice) and step.direction_of)
    )
