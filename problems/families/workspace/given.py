"""A manipulator's arm, in metres and degrees."""

from typing import Annotated, Literal

from msgspec import Meta, Struct

Arm = Literal["cylindrical", "spherical", "scara", "articulated", "telescopic", "planar"]
Length = Annotated[float, Meta(ge=0.01, le=100)]
Coordinate = Annotated[float, Meta(ge=-100, le=100)]
Elevation = Annotated[float, Meta(ge=-90, le=90)]

WITH_A_WRIST = ("articulated", "telescopic", "planar")


class Given(Struct, frozen=True, omit_defaults=True, forbid_unknown_fields=True):
    arm: Arm
    points: Annotated[
        tuple[tuple[Coordinate, Coordinate, Coordinate], ...], Meta(min_length=1, max_length=2)
    ]
    l_1: Length | None = None
    l_2: Length | None = None
    l_3: Length | None = None  # the hand, from the wrist to the gripper
    bend_deg: Annotated[float, Meta(ge=20, le=180)] = 180  # the most that the elbow bends
    r_min: Length | None = None  # of a sliding arm, drawn in
    s: Length | None = None  # its stroke
    h: Length | None = None  # the stroke of the lift
    sweep_deg: Annotated[float, Meta(ge=10, le=360)] = 360  # about the vertical
    elevation_deg: tuple[Elevation, Elevation] = (-90, 90)
    mean: bool = False  # asks for the zone of full service, and the mean service coefficient
