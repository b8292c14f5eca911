"""The sheet of a bearing in either regime."""

from decimal import Decimal

from problems.families.plain_bearing import boundary, film
from problems.families.plain_bearing.given import Given
from problems.sheet.model import Sheet
from problems.sheet.units import CELSIUS, HEAT_TRANSFER, MILLIMETRE, NEWTON, RPM, SQUARE_METRE
from problems.sheet.writer import DataWriter
from problems.text import _, join

TITLE = _("Friction in a plain bearing")


def solve(given: Given, points: Decimal) -> Sheet:
    given.check()
    writer, warning = DataWriter(), None
    for key, unit, value in (
        ("d", MILLIMETRE, given.d_mm),
        ("l", MILLIMETRE, given.l_mm),
        ("F", NEWTON, given.F_N),
        ("n", RPM, given.n_rpm),
    ):
        if value:
            writer.datum(key, key, unit, value)
    if cooling := given.cooling:
        writer.datum("K", "K", HEAT_TRANSFER, cooling.K)
        writer.datum("A", "A", SQUARE_METRE, cooling.area_m2)
        writer.datum("t_air", "t_0", CELSIUS, cooling.t_air)
        writer.datum("t_allowed", "[t]", CELSIUS, cooling.t_allowed)
    if given.film:
        warning = film.write(writer, given, given.film)
        sentences = film.statement(given, given.film)
    else:
        assert given.boundary
        boundary.write(writer, given, given.boundary)
        sentences = boundary.statement(given)
    if given.cooling:
        sentences.append(
            _(
                "All the heat goes to the air at $t_0$, from a housing of area $A$ with the heat "
                "transfer coefficient $K$."
            )
        )
    if "t" in writer:
        sentences.append(_("Find and check the bearing's temperature."))
    statement = join(sentences, " ")
    return Sheet(TITLE, statement, writer.finish(points), tuple(writer.data), warning=warning)
