"""A machine taken apart as the textbook does: the forces on each group, and their polygon."""

from dataclasses import dataclass
from itertools import accumulate
from typing import NamedTuple

from problems.kits.kinetostatics.state import State
from problems.kits.planar.notation import Name, guide_names
from problems.mechanics.forces import Load, carrier
from problems.mechanics.linkage import CRANK, FRAME, Dyad, Slide
from problems.mechanics.machine import Action
from problems.mechanics.vectors import Real, Vector, dot, unit

NOTHING = 1e-7  # of newtons and metres: what is left of a zero computed in floats
BALANCING = Name("F", "y")


class Force(NamedTuple):
    """`key` is that of its magnitude on the sheet. It acts at `point`, unless it is `shifted`."""

    key: str
    name: Name
    link: str
    point: str
    load: Load
    line: str = ""  # if only this is known when the polygon is drawn
    is_couple: bool = False
    shifted: bool = False  # an inertia force that has taken up its link's couple

    @property
    def size(self) -> Real:
        return abs(self.load.moment if self.is_couple else self.load.force)

    def arm_name(self, letter: str) -> Name:
        return Name(letter, self.name.letter.replace("R", "") + self.name.lower)


class Resultant(NamedTuple):
    """A reaction that is read off the polygon, from one of its corners to another."""

    force: Force
    start: int
    end: int


@dataclass(frozen=True)
class Group:
    """Each of `levered` comes from the moments on its link about a point."""

    links: tuple[str, ...]
    applied: list[Force]
    levered: list[tuple[Force, str]]
    unknown: list[Force]  # the outer reactions, as the group's scheme shows them
    polygon: list[Force]
    resultants: list[Resultant]

    @property
    def corners(self) -> list[Vector]:
        return list(accumulate((force.load.force for force in self.polygon), initial=0j))


@dataclass(frozen=True)
class Parts:
    """Which forces there are, and their names. Drafts keep those of the `true` state."""

    true: State
    frame: str
    resistance: Name
    shifted: frozenset[str]  # links whose inertia force is drawn through the centre of percussion

    def name_of(self, action: Action) -> tuple[str, Name]:
        link = action.link
        return {
            "inertia": (f"F_i{link}", Name("Φ", link)),
            "couple": (f"M_i{link}", Name("M", f"Φ{link}")),
            "weight": (f"G_{link}", Name("G", link)),
            "resistance": ("F_r", self.resistance),
            "force": (f"F_{action.point}", Name("F", action.point.replace("_", ""))),
            "moment": (f"M_{link}", Name("M", link)),
        }[action.cause]

    def loads(self, state: State) -> list[Force]:
        couples = {one.link: one.couple for one in state.actions if one.cause == "couple"}
        found = []
        for action, true in zip(state.actions, self.true.actions, strict=True):
            cause, link, point, force, couple = action
            is_shifted = link in self.shifted and cause in ("inertia", "couple")
            if true.size > NOTHING and not (is_shifted and cause == "couple"):
                load = Load.at(state.at(point), force, couples[link] if is_shifted else couple)
                is_couple = cause in ("couple", "moment")
                found.append(
                    Force(*self.name_of(action), link, point, load, "", is_couple, is_shifted)
                )
        return found

    def groups(self, state: State) -> list[Group]:
        """From the last group to the crank."""
        applied, found = self.loads(state), []
        for dyad in reversed(state.linkage.structure.dyads):
            own = [force for link in dyad.links for force in applied if force.link == link]
            outer = [self._outer(state, dyad, side) for side in (0, 1)]
            build = self._slotted if isinstance(dyad.inner, Slide) else self._hinged
            found.append(build(state, dyad, own, *outer))
            for side, reaction in enumerate(outer):
                holder = carrier(state.linkage, dyad, side)
                name = Name("R", reaction.link + holder)
                applied.append(
                    reaction._replace(name=name, link=holder, load=Load() - reaction.load)
                )
        return [*found, self._crank(state, [force for force in applied if force.link == CRANK])]

    def _reaction(self, source: str, link: str, point: str, load: Load) -> Force:
        pair = (self.frame if source == FRAME else source) + link
        return Force(f"R_{pair}", Name("R", pair), link, point, load)

    def _outer(self, state: State, dyad: Dyad, side: int) -> Force:
        joint, link = dyad.outer[side], dyad.links[side]
        holder = carrier(state.linkage, dyad, side)
        point = joint if isinstance(joint, str) else str(dyad.inner)
        return self._reaction(holder, link, point, state.forces.reactions[holder, link])

    def _hinged(self, state: State, dyad: Dyad, own: list[Force], one: Force, two: Force) -> Group:
        """Kinds 1 and 2."""
        inner, forces = str(dyad.inner), [force for force in own if not force.is_couple]
        along, across = _components(state, one, inner)
        levered, polygon = [(across, inner)], [across, *forces]
        if isinstance(dyad.outer[1], Slide):
            polygon += [
                two._replace(line=f"⊥{guide_names(self.true.linkage)[dyad.outer[1]]}"),
                along,
            ]
            unknown, second = [across, along, two], Resultant(two, -3, -2)
        else:
            other_along, other_across = _components(state, two, inner)
            levered.append((other_across, inner))
            polygon += [other_across, other_along, along]
            unknown, second = [across, along, other_across, other_along], Resultant(two, -4, -2)
        between = self._reaction(*dyad.links, inner, state.forces.reactions[dyad.links])
        after_first = 1 + sum(force.link == dyad.links[0] for force in forces)
        resultants = [Resultant(one, -2, 1), second, Resultant(between, -2, after_first)]
        return Group(dyad.links, own, levered, unknown, polygon, resultants)

    def _slotted(
        self, state: State, dyad: Dyad, own: list[Force], pin: Force, pivot: Force
    ) -> Group:
        """Kind 3. The block has no mass, so it hands its pin's reaction on, normal to the slot."""
        slot = self._reaction(*dyad.links, pin.point, state.forces.reactions[dyad.links])
        polygon = [slot, *(force for force in own if not force.is_couple), pivot]
        resultants = [Resultant(pivot, -2, -1), Resultant(pin, 0, 1)]
        return Group(dyad.links, own, [(slot, pivot.point)], [pin, pivot], polygon, resultants)

    def _crank(self, state: State, own: list[Force]) -> Group:
        pivot, pin = state.linkage.links[CRANK]
        arm = state.at(pin) - state.at(pivot)
        force = 1j * arm * state.forces.balancing_moment / abs(arm) ** 2
        balancing = Force("F_b", BALANCING, CRANK, pin, Load.at(state.at(pin), force))
        bearing = Load.at(state.at(pivot), -force - state.forces.on_crank.force)
        frame = self._reaction(FRAME, CRANK, pivot, bearing)
        polygon = [balancing, *own, frame]
        return Group(
            (CRANK,),
            own,
            [(balancing, pivot)],
            [balancing, frame],
            polygon,
            [Resultant(frame, -2, -1)],
        )


def _components(state: State, reaction: Force, inner: str) -> tuple[Force, Force]:
    """Along the link, and across it."""
    hinge = state.at(reaction.point)
    axis = unit(state.at(inner) - hinge)

    def part(suffix: str, upper: str, direction: Vector, line: str = "") -> Force:
        return reaction._replace(
            key=f"{reaction.key}_{suffix}",
            name=reaction.name._replace(upper=upper),
            load=Load.at(hinge, direction * dot(direction, reaction.load.force)),
            line=line,
        )

    return part("n", "n", axis, f"∥{reaction.point}{inner}"), part("t", "τ", 1j * axis)
