"""Solving a linkage as the textbook does: lengths, scale, the plan, then its readings."""

from decimal import Decimal

from problems.families.velocity_plan.given import Given, drawn_linkage
from problems.families.velocity_plan.statement import statement
from problems.kits.planar.drawn import DrawnSolution
from problems.kits.planar.notation import index
from problems.kits.planar.velocity_writer import Asking
from problems.sheet.model import Sheet
from problems.text import _

TITLE = _("Velocity plan of a planar linkage")


def solve(given: Given, points: Decimal) -> Sheet:
    return Solution(given).sheet(points)


class Solution(DrawnSolution):
    def __init__(self, given: Given) -> None:
        asking = Asking(
            crank_pin=3, relative=2, omega=3, direction=1, all_final=True, unasked=given.unasked
        )
        super().__init__(given, drawn_linkage(given), asking)
        self.write_board()
        self.write_lengths()
        self.write_crank()
        self._write_plan()
        if self.asked_links:
            self.velocities.write_omegas(self.asked_links, self.motion)

    def sheet(self, points: Decimal) -> Sheet:
        speeds = [*map(index, self.plan.spots), *self.velocities.asked_relative]
        task = statement(self.given, self.plan, speeds, self.asked_links)
        return self.finish(TITLE, task, points)

    def _write_plan(self) -> None:
        self.writer.heading(_("Velocities"))
        self.velocities.explain_the_equations()
        for step in self.plan.moves:
            is_last = step is self.plan.moves[-1]
            self.velocities.write_point(step, 5 if is_last else 3)
