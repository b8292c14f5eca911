"""Labels that every problem on a velocity plan uses."""

from problems.kits.planar.notation import written
from problems.kits.planar.plan import Spot
from problems.text import Text, _, symbol


def coincident(spot: Spot) -> Text:
    return _(
        "%(point)s is the point of link %(link)s that coincides with %(pin)s.",
        point=symbol(written(spot.name)),
        link=spot.link,
        pin=symbol(written(spot.point)),
    )


def speed_label(spot: Spot) -> Text:
    if spot.link:
        return _(
            "Velocity of the point of link %(link)s that coincides with %(pin)s",
            link=spot.link,
            pin=symbol(written(spot.point)),
        )
    return _("Velocity of point %(point)s", point=symbol(written(spot.name)))


def relative_speed_label(spot: Spot, base: Spot) -> Text:
    return _(
        "Velocity of %(point)s relative to %(base)s",
        point=symbol(written(spot.name)),
        base=symbol(written(base.name)),
    )


def acceleration_label(spot: Spot) -> Text:
    return _("Acceleration of point %(point)s", point=symbol(written(spot.name)))
