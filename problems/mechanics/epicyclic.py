"""An epicyclic train: two central wheels, and a planet on a carrier that meshes with both."""

from dataclasses import dataclass
from typing import Literal

MeshKind = Literal["external", "internal"]
CARRIER = "H"


@dataclass(frozen=True)
class Epicyclic:
    """`teeth` are those of wheel 1, of the planet's one or two rims, and of the last wheel."""

    teeth: tuple[int, ...]
    meshes: tuple[MeshKind, MeshKind]

    @property
    def is_stepped(self) -> bool:
        return len(self.teeth) == 4

    @property
    def last(self) -> str:
        return str(len(self.teeth))

    @property
    def pairs(self) -> tuple[tuple[int, int], tuple[int, int]]:
        """The teeth of the central wheel and of the planet's rim, in each mesh."""
        return (self.teeth[0], self.teeth[1]), (self.teeth[-1], self.teeth[-2])

    @property
    def spans(self) -> tuple[int, int]:
        """Twice each mesh's centre distance, in modules. Negative if the planet is the ring."""
        first, second = (
            central + rim if kind == "external" else central - rim
            for (central, rim), kind in zip(self.pairs, self.meshes, strict=True)
        )
        return first, second

    @property
    def is_coaxial(self) -> bool:
        """With one module and no shift."""
        return abs(self.spans[0]) == abs(self.spans[1])

    @property
    def pitch_heights(self) -> tuple[float, float]:
        """How far each pitch point is from the main axis, if the planet's axis is at 1."""
        return self.teeth[0] / self.spans[0], self.teeth[-1] / self.spans[1]

    @property
    def basic_ratio(self) -> float:
        """From wheel 1 to the last wheel, with the carrier stopped."""
        (first, first_rim), (last, last_rim) = self.pairs
        sign = 1 if self.meshes[0] == self.meshes[1] else -1
        return sign * first_rim * last / (first * last_rim)
