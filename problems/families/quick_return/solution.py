"""What the solutions of all the mechanisms share: the angle of the time ratio, and the times."""

from collections.abc import Iterator
from decimal import Decimal

import numpy as np

from problems.families.family import Settings
from problems.families.quick_return import hinged, slotted
from problems.families.quick_return.given import Given, candidates
from problems.families.tables import needed
from problems.sheet.formula import Ref, degrees
from problems.sheet.model import Sheet
from problems.sheet.units import DEGREE, METRE_PER_SECOND, NUMBER, RPM, SECOND
from problems.sheet.writer import DataWriter
from problems.text import Refusal, Text, _, join

TITLE = _("Synthesis of a quick-return mechanism")
POINTS = Decimal(20)
_LEAST_RATIO = 1.01
_WORST_SAMPLED_ANGLE = 62  # degrees of pressure angle
_CLEAR_OF_THE_LIMIT = 2  # degrees, so that rounding cannot change the verdict

_WRITERS = {
    "slider": hinged.write_slider,
    "rocker": hinged.write_rocker,
    "rocker-ram": hinged.write_rocker_and_ram,
    "shaper": slotted.write_shaper,
    "slotter": slotted.write_slotter,
}


def solve(given: Given, points: Decimal) -> Sheet:
    if given.K < _LEAST_RATIO:
        raise Refusal(_("The return is quicker than the working stroke only if $K$ is above 1."))
    writer = DataWriter()
    ratio = writer.datum("K", "K", NUMBER, given.K)
    writer.heading(_("The crank's angles"))
    writer.remark(
        _(
            "The crank turns steadily, through $180° + θ$ on the working stroke and $180° − θ$ on "
            "the return. So $K$ is the ratio of these angles."
        )
    )
    theta = writer.find(
        "theta",
        "θ",
        DEGREE,
        degrees(180) * (ratio - 1) / (ratio + 1),
        _("Angle by which the working stroke exceeds half a turn"),
        mistakes={
            degrees(360) * (ratio - 1) / (ratio + 1): _(
                "This is the difference between the two angles, which is twice $θ$."
            )
        },
    )
    working = writer.find(
        "phi_w",
        "φ_{work}",
        DEGREE,
        degrees(360) * ratio / (ratio + 1),
        _("Angle of the crank on the working stroke"),
        0.4,
        other_ways=[degrees(180) + theta],
        mistakes={
            degrees(180) - theta: _("This is the return. The working stroke is the slow one.")
        },
    )
    writer.heading(_("Dimensions"))
    sentences = [_WRITERS[given.mechanism](writer, given, theta)]
    sentences.append(_("A link's length $l$ has that link's number."))
    if "lambda" in writer:
        sentences.append(_("The coupler is $λ$ times as long as the crank."))
    if given.n_rpm is not None:
        sentences.append(_write_times(writer, given.n_rpm, working))
    if given.mid_stroke:
        if given.mechanism not in ("shaper", "slotter"):
            raise Refusal(_("Only a mechanism with a slotted link takes “mid_stroke”."))
        needed(given.n_rpm, "n_rpm")
        sentences.append(slotted.write_mid_stroke(writer, given))
    return Sheet(TITLE, join(sentences, " "), writer.finish(points), tuple(writer.data))


def _write_times(writer: DataWriter, n_rpm: float, working: Ref) -> Text:
    speed = writer.datum("n", "n", RPM, n_rpm)
    writer.heading(_("Times of the strokes"))
    writer.remark(_("At $n$ turns a minute the crank turns through $6n$ degrees a second."))
    slow = writer.find(
        "t_w",
        "t_{work}",
        SECOND,
        working / (6 * speed),
        _("Time of the working stroke"),
        mistakes={30 / speed: _("The two strokes do not take equal times.")},
    )
    writer.find(
        "t_r",
        "t_{idle}",
        SECOND,
        slow / Ref("K"),
        _("Time of the return"),
        other_ways=[60 / speed - slow, (degrees(360) - working) / (6 * speed)],
    )
    writer.find(
        "v_w",
        "v_{work}",
        METRE_PER_SECOND,
        Ref("H") / (1000 * slow),
        _("Mean speed on the working stroke"),
        1.1,
        mistakes={Ref("H") * speed / 30_000: _("This is the mean over both strokes.")},
    )
    return _(
        "The crank makes $n$ turns a minute: find the strokes' times and the mean working speed."
    )


def sample(rng: np.random.Generator, settings: Settings) -> Iterator[Given]:
    for given in candidates(rng, settings):
        try:
            key = solve(given, POINTS).key
        except Refusal:
            continue
        worst = float(key.get("vartheta_max", 0))
        is_clear = abs(worst - given.pressure_angle_deg) > _CLEAR_OF_THE_LIMIT
        if is_clear and worst <= _WORST_SAMPLED_ANGLE:
            yield given
