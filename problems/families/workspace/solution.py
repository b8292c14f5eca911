from decimal import Decimal

from problems.families.workspace.given import WITH_A_WRIST, Given
from problems.families.workspace.positioning import write_positioning
from problems.families.workspace.service import write_service
from problems.sheet.model import Sheet
from problems.sheet.writer import DataWriter
from problems.text import Refusal, _

TITLE = _("Working space of a manipulator")
POINTS = Decimal(20)


def solve(given: Given, points: Decimal) -> Sheet:
    writer = DataWriter()
    if given.arm in WITH_A_WRIST:
        statement = write_service(writer, given)
    elif len(given.points) > 1 or given.mean:
        raise Refusal(_("An arm with no wrist takes one point, and has no service coefficient."))
    else:
        statement = write_positioning(writer, given)
    return Sheet(TITLE, statement, writer.finish(points), tuple(writer.data))
