"""The givens of a gear train, and the reasons for which they may be refused."""

from typing import Annotated, Literal

from msgspec import Meta, Struct

from problems.mechanics.gears import (
    ClosedLoopError,
    GearTrain,
    Mesh,
    MeshKind,
    NotDrivenError,
    Planetary,
    Stage,
)
from problems.text import Refusal, _

Way = Literal["right", "up", "left", "down"]
WAY_NAMES: dict[complex, Way] = {1: "right", 1j: "up", -1: "left", -1j: "down"}
WAYS: dict[str, complex] = {way: vector for vector, way in WAY_NAMES.items()}

Teeth = Annotated[int, Meta(ge=1, le=10_000)]
Positive = Annotated[float, Meta(ge=1e-3, le=1e6)]
_FEW = Meta(max_length=30)


class Given(Struct, frozen=True, omit_defaults=True):
    teeth: Annotated[tuple[Teeth, ...], Meta(min_length=2, max_length=30)]  # a worm's: its starts
    shafts: Annotated[tuple[Annotated[tuple[int, ...], Meta(min_length=1)], ...], _FEW]
    meshes: Annotated[tuple[tuple[int, int, MeshKind], ...], _FEW]
    module_mm: Positive
    n_1: Positive
    ask_speeds: Annotated[tuple[int, ...], _FEW] = ()
    ask_centre_distances: Annotated[tuple[tuple[int, int], ...], _FEW] = ()
    # The sun, the planet, the fixed ring, and a wheel on the carrier's shaft.
    planetary: Annotated[tuple[tuple[int, int, int, int], ...], _FEW] = ()
    arrow_1: Literal["up", "down"] = "down"
    worm_hand: Literal["right", "left"] = "right"
    # For each stage from the input on: on which side of the driver its mate is, and which way
    # along its shaft the driver faces. By default the train runs to the right and down.
    layout: tuple[tuple[Way, Way], ...] = ()

    def z(self, wheel: int) -> int:
        return self.teeth[wheel - 1]


def gear_train(given: Given) -> GearTrain:
    """Raises `Refusal` unless the givens make one train that the input drives."""
    _check_wheels(given)
    stages: list[Stage] = [Mesh(*mesh) for mesh in given.meshes]
    stages += [Planetary(*wheels) for wheels in given.planetary]
    try:
        train = GearTrain.connect(given.shafts, stages)
    except ClosedLoopError as error:
        raise Refusal(
            _(
                "Wheels %(one)s and %(other)s are joined twice over, which locks the train.",
                one=error.stage.driver,
                other=error.stage.driven,
            )
        ) from error
    except NotDrivenError as error:
        raise Refusal(_("Nothing drives wheel %(wheel)s.", wheel=error.wheel)) from error
    for stage in train.stages:
        _check_stage(given, train, stage)
    _check_questions(given)
    return train


def _check_wheels(given: Given) -> None:
    wheels = range(1, len(given.teeth) + 1)
    mounted = [wheel for shaft in given.shafts for wheel in shaft]
    meshing = [wheel for mesh in given.meshes for wheel in mesh[:2]]
    in_planetary = [wheel for stage in given.planetary for wheel in stage]
    asked = [*given.ask_speeds, *(wheel for pair in given.ask_centre_distances for wheel in pair)]
    for wheel in (*mounted, *meshing, *in_planetary, *asked):
        if wheel not in wheels:
            raise Refusal(_("There is no wheel %(wheel)s in the list of teeth.", wheel=wheel))
    rings = [ring for _sun, _planet, ring, _driven in given.planetary]
    for wheel in wheels:
        if wheel != 1 and wheel in rings:
            if wheel in (*mounted, *meshing) or in_planetary.count(wheel) > 1:
                raise Refusal(
                    _(
                        "Wheel %(wheel)s is a fixed ring: it meshes only with its planet and is "
                        "on no shaft.",
                        wheel=wheel,
                    )
                )
        elif mounted.count(wheel) != 1 or wheel in rings:
            raise Refusal(_("Wheel %(wheel)s must be on exactly one shaft.", wheel=wheel))


def _check_stage(given: Given, train: GearTrain, stage: Stage) -> None:
    if isinstance(stage, Planetary):
        if given.z(stage.ring) != given.z(stage.driver) + 2 * given.z(stage.planet):
            raise Refusal(
                _(
                    "Ring %(ring)s must have the teeth of its sun plus twice those of its planet.",
                    ring=stage.ring,
                )
            )
        last = stage.planet
    elif stage.kind == "worm":
        last = stage.driven
    else:
        if stage.kind == "internal" and given.z(stage.driver) == given.z(stage.driven):
            raise Refusal(
                _(
                    "Wheels %(one)s and %(other)s are the same size, so neither fits inside the "
                    "other.",
                    one=stage.driver,
                    other=stage.driven,
                )
            )
        return
    if len(train.shaft_of(last)) > 1 or any(other.driver == last for other in train.stages):
        raise Refusal(
            _(
                "Wheel %(wheel)s, a planet or a worm wheel, cannot drive another stage here.",
                wheel=last,
            )
        )


def _check_questions(given: Given) -> None:
    for wheel in given.ask_speeds:
        if any(wheel in stage[1:3] for stage in given.planetary):
            raise Refusal(
                _("The speed of wheel %(wheel)s, a planet or a ring, cannot be asked.", wheel=wheel)
            )
    spur = [{one, other} for one, other, kind in given.meshes if kind in ("external", "internal")]
    for one, other in given.ask_centre_distances:
        if {one, other} not in spur:
            raise Refusal(
                _(
                    "Wheels %(one)s and %(other)s have no centre distance: they are not a "
                    "cylindrical mesh.",
                    one=one,
                    other=other,
                )
            )
