"""The sheet of any of the parts."""

from decimal import Decimal

from problems.families.stiffness import beam, drive, stepped
from problems.families.stiffness.given import Beam, Drive, Given
from problems.sheet.model import Sheet
from problems.sheet.writer import DataWriter
from problems.text import _, join

TITLE = _("Stiffness of a structure")


def solve(given: Given, points: Decimal) -> Sheet:
    part, writer = given.part, DataWriter()
    part.check()
    if isinstance(part, Beam):
        warning, sentences = beam.write(writer, part), beam.statement(part)
    elif isinstance(part, Drive):
        warning, sentences = drive.write(writer, part), drive.statement(part)
    else:
        warning, sentences = stepped.write(writer, part), stepped.statement(part)
    if isinstance(part, Beam) and part.is_uniform and not part.steps[0].bore_mm:
        sentences.append(_("Check the stiffness, and find the least diameter that would do."))
    else:
        sentences.append(
            _(
                "Check the stiffness, and find the least outer diameter of the first length that "
                "would do if all the diameters changed in the same proportion."
            )
        )
    if isinstance(part, Beam) and part.tube_ratio:
        sentences.append(
            _(
                "Find the outer diameter $D$ and the stiffness of a tube with the bore $α·D$ "
                "and the mass of the given shaft."
            )
        )
    statement = join(sentences, " ")
    return Sheet(TITLE, statement, writer.finish(points), tuple(writer.data), warning=warning)
