"""The teeth of one wheel, from the condition that both meshes have one centre distance."""

from problems.families.epicyclic.given import Given
from problems.sheet.formula import Formula, Ref
from problems.sheet.writer import Ask, DataWriter
from problems.text import _


def write_coaxiality(writer: DataWriter, given: Given) -> None:
    writer.heading(_("Coaxiality"))
    writer.remark(
        _(
            "Both meshes have the same centre distance. Radii add in an external mesh and subtract "
            "in an internal one, and with one module they are in proportion to the teeth."
        )
    )
    wheel = given.find_teeth
    other_kind = "internal" if given.meshes[0] == "external" else "external"
    mistaken = _teeth_by_coaxiality(len(given.teeth), (other_kind, given.meshes[1]), wheel)
    writer.count(
        f"z_{wheel}",
        f"z_{wheel}",
        _teeth_by_coaxiality(len(given.teeth), given.meshes, wheel),
        Ask(_("Teeth of wheel %(wheel)s", wheel=wheel), 1, skill=_("Teeth from coaxiality")),
        mistakes={mistaken: _("Radii add in an external mesh, and subtract in an internal one.")}
        if given.train.is_stepped
        else None,
        trivial=(0,),
    )


def _teeth_by_coaxiality(count: int, meshes: tuple[str, str], wheel: int) -> Formula:
    if count == 3:
        sun, ring = (1, 3) if meshes[0] == "external" else (3, 1)
        single: dict[int, Formula] = {
            sun: _z(ring) - 2 * _z(2),
            2: (_z(ring) - _z(sun)) / 2,
            ring: _z(sun) + 2 * _z(2),
        }
        return single[wheel]
    pairs = [(1, 2, meshes[0]), (4, 3, meshes[1])]
    (central, rim, kind), (other, other_rim, other_kind) = pairs if wheel < 3 else pairs[::-1]
    span = _z(other) + _z(other_rim) if other_kind == "external" else _z(other) - _z(other_rim)
    if kind == "external":
        return span - _z(rim if wheel == central else central)
    return span + _z(rim) if wheel == central else _z(central) - span


def _z(wheel: int) -> Ref:
    return Ref(f"z_{wheel}")
