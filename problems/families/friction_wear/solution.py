"""The sheet: friction in the pair, its heating, and its wear."""

from decimal import Decimal

from problems.families.friction_wear import brake, slider, turning, wear
from problems.families.friction_wear.given import Brake, Given, Journal, Pivot, Slider
from problems.kits.conditions import write_condition
from problems.kits.sliding import write_pv
from problems.sheet.formula import PI, Formula, Ref
from problems.sheet.model import Sheet
from problems.sheet.units import MEGAPASCAL_METRE_PER_SECOND, NUMBER
from problems.sheet.writer import DataWriter
from problems.text import _, join

TITLE = _("Dry friction and wear")


def solve(given: Given, points: Decimal) -> Sheet:
    given.wear.check()
    writer = DataWriter()
    writer.datum("f", "f", NUMBER, given.f)
    writer.heading(_("Friction in the pair"))
    writer.remark(_("We draw the forces in the pair."), figure="forces")
    pressure: Formula = Ref("p")
    match given.pair:
        case Slider() as pair:
            slider.write(writer, pair)
            sentences = slider.statement(pair)
        case Journal() as pair:
            turning.write_journal(writer, pair)
            sentences = turning.journal_statement(pair)
            pressure = 4 * pressure / PI
        case Pivot() as pair:
            turning.write_pivot(writer, pair)
            sentences = turning.pivot_statement(pair)
        case Brake() as pair:
            brake.write(writer, pair)
            sentences = brake.statement(pair)
    if given.pv_allowed:
        allowed = writer.datum("pv_allowed", "[pv]", MEGAPASCAL_METRE_PER_SECOND, given.pv_allowed)
        product = write_pv(writer)
        write_condition(writer, "cool", _("Is $pv$ within its limit?"), product, allowed)
        sentences.append(_("Check the pair by $pv$."))
    warning = wear.write(writer, given.wear, pressure)
    statement = join([*sentences, *wear.statement(given.wear)], " ")
    return Sheet(TITLE, statement, writer.finish(points), tuple(writer.data), warning=warning)
