"""Gear trains: which wheel drives which. Wheels are numbered from 1, and wheel 1 is the input."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Literal

MeshKind = Literal["external", "internal", "bevel", "worm"]


@dataclass(frozen=True)
class Mesh:
    driver: int
    driven: int
    kind: MeshKind

    @property
    def contacts(self) -> list[tuple[int, int]]:
        return [(self.driver, self.driven)]


@dataclass(frozen=True)
class Planetary:
    """The sun drives, the ring is fixed, and the carrier is the shaft of wheel `driven`."""

    driver: int
    planet: int
    ring: int
    driven: int

    @property
    def contacts(self) -> list[tuple[int, int]]:
        return [(self.driver, self.planet), (self.planet, self.ring)]


Stage = Mesh | Planetary


class ClosedLoopError(ValueError):
    def __init__(self, stage: Stage) -> None:
        super().__init__(f"{stage} joins shafts that are already joined")
        self.stage = stage


class NotDrivenError(ValueError):
    def __init__(self, wheel: int) -> None:
        super().__init__(f"nothing drives wheel {wheel}")
        self.wheel = wheel


@dataclass(frozen=True)
class GearTrain:
    """`stages` are in the order in which the motion reaches them."""

    shafts: tuple[tuple[int, ...], ...]
    stages: tuple[Stage, ...]

    @classmethod
    def connect(cls, shafts: Sequence[tuple[int, ...]], stages: Iterable[Stage]) -> "GearTrain":
        """Meshes may come in any order and with either wheel first."""
        shaft_of = {wheel: shaft for shaft in shafts for wheel in shaft}
        moving, waiting, ordered = set(shaft_of[1]), list(stages), []

        def is_reached(stage: Stage) -> bool:
            return stage.driver in moving or (isinstance(stage, Mesh) and stage.driven in moving)

        while stage := next(filter(is_reached, waiting), None):
            waiting.remove(stage)
            if isinstance(stage, Mesh) and stage.driver not in moving:
                stage = Mesh(stage.driven, stage.driver, stage.kind)
            driven = {stage.driven, *([stage.planet] if isinstance(stage, Planetary) else [])}
            if driven & moving:
                raise ClosedLoopError(stage)
            moving.update(*(shaft_of[wheel] for wheel in driven))
            ordered.append(stage)
        if still := shaft_of.keys() - moving:
            raise NotDrivenError(min(still))
        return cls(tuple(shafts), tuple(ordered))

    def shaft_of(self, wheel: int) -> tuple[int, ...]:
        return next(shaft for shaft in self.shafts if wheel in shaft)

    def path_to(self, wheel: int) -> tuple[Stage, ...]:
        """The stages between the input and this wheel's shaft."""
        shaft = self.shaft_of(wheel)
        last = next((stage for stage in self.stages if stage.driven in shaft), None)
        return (*self.path_to(last.driver), last) if last else ()
