"""How each point of the plan is found, in the words of the worked solution."""

from problems.kits.planar.equations import equations, line_of
from problems.kits.planar.notation import guide_names, is_in_line, on_plan, written
from problems.kits.planar.plan import Carried, Meeting, Move, Plan, Similar, Spot
from problems.kits.planar.wording import coincident
from problems.mechanics.linkage import Linkage
from problems.sheet.writer import SheetWriter
from problems.text import Text, _, join, symbol


def narrate(writer: SheetWriter, linkage: Linkage, plan: Plan, step: Move) -> None:
    if step.spot.link:
        writer.remark(coincident(step.spot))
    match step:
        case Meeting():
            said = _together(linkage, plan, step) if step.group else _meeting(step)
        case Similar():
            said = _similar(linkage, step)
        case Carried():
            said = [_carried(plan, step)]
    for remark in said:
        writer.remark(remark, finds=on_plan(step.spot) * (remark is said[-1]))
    for equation in equations(step, guide_names(linkage)) if isinstance(step, Meeting) else ():
        writer.equation(*equation)


def _points(*spots: Spot) -> str:
    return "".join(written(spot.name) for spot in spots)


def _images(*spots: Spot) -> str:
    return "".join(written(on_plan(spot)) for spot in spots)


def _meeting(step: Meeting) -> list[Text]:
    point = symbol(_points(step.spot))
    # A link that slides through a block on a fixed pivot has no equation to show its line.
    sliding = (
        _(
            "Hinge %(pivot)s is at rest, so %(point)s can only slide along the guide there.",
            pivot=symbol(_points(leg.base)),
            point=point,
        )
        for leg in step.legs
        if leg.slide and leg.base.fixed and not leg.base.link
    )
    drawing = _(
        "Solve for the velocity of %(point)s by drawing: the two known lines meet at %(image)s.",
        point=point,
        image=symbol(_images(step.spot)),
    )
    return [*sliding, drawing]


def how_together(plan: Plan, step: Meeting) -> Text | None:
    """The method for a larger group, if this is its first point."""
    assert step.group
    if step is not next(move for move in plan.meetings if move.group == step.group):
        return None
    return _(
        "Links %(links)s are one Assur group, and none of its points lies on two known "
        "lines. Solve its equations together, by false positions: put the first point "
        "anywhere on its line and build the others from it, and then do so from "
        "another place. As it moves, each of the others moves along a straight line, "
        "so the place at which the last equation holds too is an intersection.",
        links=join(step.group.links),
    )


def _together(linkage: Linkage, plan: Plan, step: Meeting) -> list[Text]:
    lines = [
        symbol(f"{_images(leg.base, step.spot)} {line_of(leg, step.spot, guide_names(linkage))}")
        for leg in step.legs
    ]
    own = _("For %(point)s: %(lines)s.", point=symbol(_points(step.spot)), lines=join(lines))
    return [said for said in (how_together(plan, step), own if lines else None) if said]


def how_similar(linkage: Linkage, step: Similar, pole: str) -> Text:
    corners = (*step.known, step.spot)
    if not is_in_line(linkage, *corners):
        return _(
            "By the similarity theorem, find %(image)s by building triangle %(small)s similar "
            "to %(large)s, with its corners in the same order round it.",
            image=symbol(_images(step.spot)),
            small=symbol("".join(written(on_plan(spot, pole)) for spot in corners)),
            large=symbol(_points(*corners)),
        )
    return _(
        "By the similarity theorem, %(image)s lies on the line %(line)s "
        "in the same order and proportion as %(point)s on link %(link)s.",
        image=symbol(_images(step.spot)),
        line=symbol("".join(written(on_plan(spot, pole)) for spot in step.known)),
        point=symbol(_points(step.spot)),
        link=step.link,
    )


def _similar(linkage: Linkage, step: Similar) -> list[Text]:
    theorem = how_similar(linkage, step, "p")
    if is_in_line(linkage, *step.known, step.spot):
        return [theorem]
    sides = (f"{_images(known, step.spot)} ⊥ {_points(known, step.spot)}" for known in step.known)
    return [
        theorem,
        _(
            "Its sides are perpendicular to those of the link: %(sides)s.",
            sides=join(map(symbol, sides)),
        ),
    ]


def _carried(plan: Plan, step: Carried) -> Text:
    values: dict[str, Text | str] = {
        "link": step.link,
        "known": symbol(_points(step.known)),
        "point": symbol(_points(step.spot)),
    }
    if step.link in plan.turning:
        return _(
            "Link %(link)s turns with its guide, which gives the velocity of %(point)s "
            "relative to %(known)s. Add it to the velocity of %(known)s.",
            **values,
        )
    return _("Link %(link)s does not turn, so %(point)s moves as %(known)s does.", **values)
