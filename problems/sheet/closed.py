"""A sheet for a system that can only compare each answer with one fixed key."""

from decimal import Decimal

from msgspec.structs import replace

from problems.sheet.model import Construction, Curve, Line, Number, Sheet
from problems.sheet.tolerances import DEFAULT_TOLERANCES
from problems.sheet.worked import named_key
from problems.text import _, join


def closed(sheet: Sheet) -> Sheet:
    """Tables and plans are left out, and design choices are told, since later keys depend on them.

    Of lengths that are chosen together the first is still asked: the others fix it.
    """
    lines: list[Line] = []
    told = []
    for line in sheet.lines:
        if isinstance(line, Number) and line.freedom:
            together = line.freedom.four_bar
            line = replace(line, freedom=None, kind="computed")
            if together and line.key == together.keys[0]:
                line = DEFAULT_TOLERANCES.set_on(line)
            else:
                line = replace(line, points=Decimal(0))
                told.append(named_key(line))
        if not isinstance(line, Curve | Construction):
            lines.append(line)
    taken = _("Where there is a choice, take %(values)s.", values=join(told, "; "))
    statement = join([sheet.statement, taken], " ") if told else sheet.statement
    return replace(sheet, lines=tuple(lines), statement=statement)
