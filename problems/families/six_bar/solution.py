"""A six-link machine's sheet: its statement, and the analysis in the order of the guide."""

import re
from dataclasses import replace as changed
from decimal import Decimal

from msgspec.structs import replace

from problems.families.six_bar.given import FRAME_NUMBER, RESISTANCE, Given, study_of
from problems.families.six_bar.layouts import INERTIA_SHARE, Layout
from problems.kits.kinetostatics import kinetics, motion
from problems.kits.kinetostatics.book import Book
from problems.kits.kinetostatics.groups import NOTHING
from problems.kits.kinetostatics.structure import write_structure
from problems.kits.kinetostatics.study import ALMOST_AT_REST, Study
from problems.kits.planar.notation import Name, written
from problems.kits.planar.plan import Spot
from problems.sheet.answers import with_unit
from problems.sheet.formula import PI, Bands, Ref
from problems.sheet.model import Choice, Line, Number, Sheet
from problems.sheet.units import MOMENT_OF_INERTIA, NEWTON, RADIAN_PER_SECOND, RPM
from problems.sheet.writer import Ask
from problems.text import Text, _, equals, join, symbol

TITLE = _("Kinetostatics of a six-link mechanism")
_UNITS = {"m": "m", "rpm": "rpm", "rad_s": "rad/s", "deg": "°", "kg": "kg", "N": "N"}
_LETTERS = {"omega": "ω", "phi": "φ"}


def solve(given: Given, points: Decimal) -> Sheet:
    study = study_of(given)
    sheet = _sheet(given, study, points)
    if study.slider_share < NOTHING:
        warning = _("The slider is at a dead point. It does not move, so no resistance acts on it.")
    elif study.slider_share < ALMOST_AT_REST:
        warning = _(
            "The slider is close to a dead point, and a drawing may not show which way it moves. "
            "Take the resistance as on the scheme. Forces found with the opposite direction are "
            "accepted too."
        )
        opposite = changed(study.machine, resistance=-study.machine.resistance)
        sheet = _accepting(sheet, _sheet(given, Study(opposite, RESISTANCE, FRAME_NUMBER), points))
    else:
        return sheet
    return replace(sheet, warning=warning)


def _sheet(given: Given, study: Study, points: Decimal) -> Sheet:
    book = write(given, study)
    data = tuple(
        _datum(given.layout, *item) for item in given.row.items() if item[1] or "kg" not in item[0]
    )
    return book.sheet(TITLE, _statement(given), data, points)


def write(given: Given, study: Study) -> Book:
    book, values = Book(study, given.board), given.row

    def omega() -> Ref:
        if "n1_rpm" not in values:
            return book.given("omega_1", "ω_1", RADIAN_PER_SECOND, values["omega1_rad_s"])
        speed = book.given("n_1", "n_1", RPM, values["n1_rpm"])
        ask = Ask(_("Angular velocity of the crank"), 1)
        return book.computed("omega_1", "ω_1", RADIAN_PER_SECOND, PI * speed / 30, ask)

    def inertia(link: str) -> Ref:
        bar = book.length(*map(Spot, given.layout.bars[link]))
        formula = INERTIA_SHARE * Ref(f"m_{link}") * bar**2
        label = _("Moment of inertia of link %(link)s", link=link)
        return book.computed(f"J_{link}", f"J_{{S{link}}}", MOMENT_OF_INERTIA, formula, label=label)

    write_structure(book)
    motion.write_velocities(book, omega)
    motion.write_accelerations(book)
    kinetics.write_loads(
        book, inertia, lambda: book.given("F_r", str(RESISTANCE), NEWTON, values["Pc_N"])
    )
    kinetics.write_reactions(book)
    kinetics.write_balance(book)
    return book


def _accepting(sheet: Sheet, other: Sheet) -> Sheet:
    """The sheet, on which the other's answers count as following through."""
    ours, theirs = sheet.key, {step.key: step for step in other.steps}

    def widened(line: Line) -> Line:
        twin = theirs.get(line.key) if isinstance(line, Number | Choice) else None
        if isinstance(line, Number) and isinstance(twin, Number) and twin.value != line.value:
            return replace(line, also=(*line.also, (twin.value, twin.tolerance), *twin.also))
        if isinstance(line, Choice) and isinstance(twin, Choice) and twin.value != line.value:
            sizes = (float(ours[line.direction_of]), float(other.key[line.direction_of]))
            (_low, below), (_high, above) = sorted(
                zip(sizes, (line.value, twin.value), strict=True)
            )
            return replace(
                line, formula=Bands(Ref(line.direction_of), (sum(sizes) / 2,), (below, above))
            )
        return line

    return replace(sheet, lines=tuple(map(widened, sheet.lines)))


def _name(layout: Layout, column: str) -> str:
    """A column, less its unit, as a symbol. The rod goes by the points of our own scheme."""
    if column == layout.rod.length:
        return str(Name("l", layout.rod.hinge + layout.rod.pin))
    found = re.fullmatch(r"(omega|phi|[A-Za-z])_?(\w*)", column)
    assert found
    index = found[2] or "0" * (found[1] in ("x", "y"))  # a bare x or y is the axis
    return str(Name(_LETTERS.get(found[1], found[1]), index))


def _datum(layout: Layout, column: str, value: float) -> Text:
    suffix = next(suffix for suffix in _UNITS if column.endswith(f"_{suffix}"))
    name = _name(layout, column.removesuffix(f"_{suffix}"))
    return equals(name, with_unit(value, _UNITS[suffix], digits=6))


def _statement(given: Given) -> Text:
    layout = given.layout

    def shown(columns: str) -> str:
        return re.sub(r"\w+", lambda name: _name(layout, name[0]), columns).replace("-", "−") or "0"

    pivot, guide = layout.pivot, layout.guide
    sentences = [
        _("Machine %(number)s. %(name)s.", number=given.assignment, name=layout.title),
        _(
            "For the position shown, analyse the mechanism's structure, draw its velocity and "
            "acceleration plans, and find the reactions in its pairs. Find the balancing force, "
            "which acts at the pin perpendicular to the crank, "
            "from the crank's equilibrium, and again by Zhukovsky's lever."
        ),
        _(
            "The crank turns steadily counter-clockwise about the origin $O$, and its angle is "
            "taken from the $x$ axis. Link 3 is a straight bar that turns about %(pivot)s. The "
            "slider's pin moves along the line %(guide)s.",
            pivot=symbol(f"{written(pivot.name)}({shown(pivot.x)}; {shown(pivot.y)})"),
            guide=symbol(f"{guide.fixed} = {shown(guide.at)}"),
        ),
        _(
            "The crank's mass centre is at $O$, and the slider's is at its pin. Each bar has its "
            "mass centre halfway along its whole length $l$, and %(inertia)s. Gravity acts "
            "against the $y$ axis, the resistance $P_c$ opposes the slider's velocity, and there "
            "is no friction.",
            inertia=join([equals("J_S", INERTIA_SHARE), symbol("·m·l^2")], ""),
        ),
    ]
    if not layout.rocker:
        sentences.append(_("The block has no mass."))
    elif layout.rod.hinge == "B":
        sentences.append(_("At $B$, links 2 and 4 are each pinned to link 3."))
    return join(sentences, " ")
