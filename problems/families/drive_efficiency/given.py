"""The givens of a drive: a trunk of transmissions from the motor, and branches to its machines."""

from typing import Annotated

from msgspec import Meta, Struct, field

from problems.kits.drive_scheme import Transmission
from problems.text import Refusal, _

BRANCH_NAMES = "ABCD"

_Efficiency = Annotated[float, Meta(ge=0.01, le=1)]
_Positive = Annotated[float, Meta(ge=1e-4, le=1e7)]


class Stage(Struct, frozen=True, omit_defaults=True):
    kind: Transmission
    eta: _Efficiency
    u: Annotated[float, Meta(ge=0.01, le=1000)] = 1


_Stages = Annotated[tuple[Stage, ...], Meta(max_length=6)]


class Output(Struct, frozen=True, omit_defaults=True):
    """A working machine, with its power, its torque, or its share of what the trunk delivers."""

    stages: _Stages = ()
    power: _Positive | None = field(default=None, name="P_kW")
    torque: _Positive | None = field(default=None, name="M_N_m")
    share: Annotated[float, Meta(ge=1e-4, le=1)] | None = None


class Given(Struct, frozen=True, omit_defaults=True):
    n_rpm: _Positive
    outputs: Annotated[tuple[Output, ...], Meta(min_length=1, max_length=len(BRANCH_NAMES))]
    stages: _Stages = ()
    eta_bearings: _Efficiency = 1  # of the pair that carries each stage's driven shaft
    motor_power: _Positive | None = field(default=None, name="P_motor_kW")
    common_shaft: bool = False  # whether to ask for the speed and torque where the drive branches

    @property
    def is_in_series(self) -> bool:
        return len(self.outputs) == 1

    @property
    def trunk(self) -> dict[int, Stage]:
        """The stages by number. A drive with one machine is all one branch, and has no trunk."""
        return {} if self.is_in_series else dict(enumerate(self.stages, 1))

    @property
    def branches(self) -> dict[str, dict[int, Stage]]:
        if self.is_in_series:
            return {"A": dict(enumerate(self.stages + self.outputs[0].stages, 1))}
        branches, first = {}, len(self.stages) + 1
        for name, output in zip(BRANCH_NAMES, self.outputs, strict=False):
            branches[name] = dict(enumerate(output.stages, first))
            first += len(output.stages)
        return branches

    @property
    def numbered(self) -> dict[int, Stage]:
        chains = (self.trunk, *self.branches.values())
        return {number: stage for chain in chains for number, stage in chain.items()}

    def check(self) -> None:
        if not all(self.branches.values()):
            raise Refusal(_("Each branch needs a transmission or a coupling of its own."))
        if any(stage.kind == "coupling" and stage.u != 1 for stage in self.numbered.values()):
            raise Refusal(_("A coupling does not change the speed: its ratio is 1."))
        if not self.motor_power:
            if any(
                one.share or (one.power is None) == (one.torque is None) for one in self.outputs
            ):
                raise Refusal(_("Give each machine either its power or its torque."))
            return
        shares = sum(one.share or 0 for one in self.outputs)
        is_shared = all(one.share for one in self.outputs) and abs(shares - 1) < 1e-6
        is_alone = self.is_in_series and not shares
        if any(one.power or one.torque for one in self.outputs) or not (is_shared or is_alone):
            raise Refusal(_("With the motor's power, give only shares of it, which add up to 1."))
