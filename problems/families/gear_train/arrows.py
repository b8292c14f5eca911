"""Which way each stage lies on the page, and the arrow rule.

An arrow beside a wheel in side view shows how the teeth nearest the viewer move. Directions are
the unit vectors 1, i, −1 and −i.
"""

from dataclasses import dataclass

from problems.families.gear_train.given import WAY_NAMES, WAYS, Given
from problems.mechanics.gears import GearTrain, Mesh, Stage
from problems.mechanics.vectors import cross, dot
from problems.text import Refusal, _


@dataclass(frozen=True)
class Pose:
    stage: Stage
    side: complex  # from the driver's axis to the point of mesh
    along: complex  # the way the driver faces: towards a cone's apex, a ring or a carrier

    @property
    def kind(self) -> str:
        return self.stage.kind if isinstance(self.stage, Mesh) else "planetary"

    @property
    def onward(self) -> complex:
        """The way along which the driven shaft leaves the stage."""
        return self.side if self.kind == "bevel" else self.along

    def passes_on(self, arrow: complex, worm_hand: str) -> str:
        """The driven wheel's arrow, or cw or ccw for a worm wheel, which is seen face on."""
        match self.kind:
            case "external":
                return WAY_NAMES[-arrow]
            case "bevel":  # both arrows point to the mesh, or both away from it
                return WAY_NAMES[-self.along * dot(arrow, self.side)]
            case "worm":
                # The worm's angular velocity is i·arrow. A right-hand screw would advance that
                # way; held in place, it pushes the wheel's teeth the opposite way.
                teeth = -1j * arrow * (1 if worm_hand == "right" else -1)
                return "ccw" if cross(-self.side, teeth) > 0 else "cw"
        return WAY_NAMES[arrow]


def poses(given: Given, train: GearTrain) -> list[Pose]:
    if given.layout and len(given.layout) != len(train.stages):
        raise Refusal(_("The layout needs one entry for each stage."))
    axes: dict[tuple[int, ...], complex] = {train.shaft_of(1): 1}
    found = []
    for number, stage in enumerate(train.stages):
        axis = axes[train.shaft_of(stage.driver)]
        side, along = (-1j, axis) if axis.real else (1, axis)
        if given.layout:
            side, along = (WAYS[way] for way in given.layout[number])
        if dot(side, axis) or cross(along, axis):
            raise Refusal(
                _(
                    "In the layout of stage %(stage)s the first direction must be across the "
                    "driving shaft and the second along it.",
                    stage=number + 1,
                )
            )
        found.append(Pose(stage, side, along))
        axes[train.shaft_of(stage.driven)] = found[-1].onward
    return found


def turning(given: Given, laid_out: list[Pose], path: tuple[Stage, ...], start: str) -> str:
    """How the wheel at the end of `path` turns, if the one at its start turns as `start` says."""
    for pose in laid_out:
        if pose.stage in path:
            start = pose.passes_on(WAYS[start], given.worm_hand)
    return start
