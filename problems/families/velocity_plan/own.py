"""An instructor's own linkage, with ranges for its dimensions, as a source of fair problems."""

import json
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from itertools import islice
from typing import Annotated, ClassVar

import msgspec
import numpy as np
from msgspec import Meta, Struct
from msgspec.structs import replace

from problems.drawing.scales import rounded_up, scale_to_fit
from problems.drawing.scene import Scene
from problems.families.family import Plate
from problems.families.velocity_plan import dimensions
from problems.families.velocity_plan.clutter import covered_point
from problems.families.velocity_plan.dimensions import ANGLE, Dimension
from problems.families.velocity_plan.figures import draw
from problems.families.velocity_plan.given import Given, drawn_linkage, given_for
from problems.families.velocity_plan.sampling import drafter_passes
from problems.families.velocity_plan.solution import solve
from problems.kits.planar.notation import refuse_namesakes, written
from problems.kits.planar.plan import CRANK_PIN_MM, construct
from problems.kits.planar.scheme import LARGEST_MM, Scheme
from problems.kits.planar.sifting import DRAFTS, DRAFTS_IN_TOLERANCE, plan_fits
from problems.mechanics.kinematics import move
from problems.mechanics.linkage import FRAME, Linkage
from problems.sheet.model import Number
from problems.sheet.typed import refuse_longer
from problems.text import Refusal, Text, _, symbol

OMEGA = "omega_1"
WIDEST_TOLERANCE = 0.1
MOST_SIGNS = 20_000

_ON_THE_TICKET = 140 + 76j  # millimetres between its points
_PLAN_MM = 170  # both ways: the width of an A4 page
_MOST_IN_VAIN = 300

Bound = Annotated[float, Meta(ge=-1e6, le=1e6)]


class Template(Struct, frozen=True, omit_defaults=True):
    """Lengths in `ranges` are true ones, in millimetres. Without one, a length is fixed."""

    given: Given
    ranges: Annotated[dict[str, tuple[Bound, Bound]], Meta(max_length=200)] = {}
    title: str = ""

    USUAL: ClassVar = {ANGLE: (0.0, 360.0), OMEGA: (6.0, 40.0)}

    @property
    def linkage(self) -> Linkage:
        """In true millimetres. Raises `Refusal` unless it can be solved."""
        linkage = drawn_linkage(self.given)
        refuse_namesakes(linkage)
        return linkage.scaled(1000 * self.given.mu_l)

    def spans(self) -> list[tuple[Dimension, float, float]]:
        speed = Dimension(OMEGA, _("$ω_1$, rad/s, counter-clockwise positive"), self.given.omega_1)
        return [
            (one, *self.ranges.get(one.key, self.USUAL.get(one.key, (one.value, one.value))))
            for one in (speed, *dimensions.dimensions(self.linkage))
        ]


BLANK = Template(Given(points={}, links={FRAME: ()}, omega_1=10, mu_l=0.001))


def read_template(content: str | bytes) -> Template:
    """Ours, or a linkage's bare givens, or a line that `tmm-grader problem` prints."""
    try:
        if isinstance(content, bytes):
            content = content.decode(json.detect_encoding(content), errors="replace")
        refuse_longer(content, MOST_SIGNS)
        found = msgspec.json.decode(content)
        whole = found if isinstance(found, dict) and "given" in found else {"given": found}
        template = msgspec.convert(whole, Template)
    except msgspec.ValidationError as error:
        raise Refusal(
            _("This is not the JSON of a linkage: %(detail)s", detail=str(error)[:160])
        ) from error
    except (msgspec.DecodeError, RecursionError, UnicodeError) as error:
        raise Refusal(_("This is not JSON. Choose a file that was exported from here.")) from error
    given = replace(template.given, ask_omegas=None, unasked=(), real=False, board=False)
    ranges = {key: (min(ends), max(ends)) for key, ends in template.ranges.items()}
    return replace(template, given=given, ranges=ranges)


@dataclass(frozen=True)
class Trial:
    """One draw from the ranges. It is fair if there is no `objection`."""

    given: Given | None
    objection: Text | None = None
    scheme: Plate | None = None


def trials(template: Template, rng: np.random.Generator) -> Iterator[Trial]:
    linkage, spans = template.linkage, template.spans()
    while True:
        values = {one.key: _drawn(low, high, rng) for one, low, high in spans}
        try:
            changed = dimensions.redimensioned(linkage, values).scaled(0.001)
            scale = _scale_for(changed)
            yield _fitted(given_for(changed.scaled(1 / scale), scale, values[OMEGA]), rng)
        except Refusal as refusal:
            yield Trial(None, refusal.cause)


def _scale_for(linkage: Linkage) -> float:
    """A slot reaches beyond the points, as far as its block goes."""
    scale = scale_to_fit(linkage.points.values(), _ON_THE_TICKET)
    if any(slide.guide != FRAME for slide in linkage.slides):
        drawn = Scheme(linkage.scaled(1 / scale), Scene(required=True)).scene.finish()
        excess = max(drawn.size.real / LARGEST_MM.real, drawn.size.imag / LARGEST_MM.imag)
        if excess > 1:
            return rounded_up(1.08 * excess * scale)
    return scale


def looked_at(trial: Trial) -> Trial:
    """With its scheme, and with the last test that a ticket's problem has to pass."""
    if trial.given is None:
        return trial
    plates = list(draw(trial.given))
    crowded = _("The scheme or its plan is too crowded for its letters, or too large for a ticket.")
    is_legible = all(plate.drawing.legible for plate in plates)
    return Trial(trial.given, trial.objection or (None if is_legible else crowded), plates[0])


def sample(rng: np.random.Generator, stored: str) -> Iterator[Given]:
    template = read_template(stored)
    found = trials(template, rng)
    while True:
        objections = Counter[Text]()
        for drawn in islice(found, _MOST_IN_VAIN):
            trial = drawn if drawn.objection else looked_at(drawn)
            if trial.objection:
                objections[trial.objection] += 1
            elif trial.given:
                yield trial.given
                break
        else:
            raise Refusal(
                _(
                    "The ranges of “%(title)s” give no fair problem. %(cause)s",
                    title=template.title,
                    cause=objections.most_common(1)[0][0],
                )
            )


def _drawn(low: float, high: float, rng: np.random.Generator) -> float:
    """A round value: whole, unless the range is too narrow for that."""
    value = rng.uniform(low, high)
    return float(np.clip(round(value, 0 if high - low >= 4 else 2), low, high))


def _fitted(given: Given, rng: np.random.Generator) -> Trial:
    """A relative or angular velocity that a ruler cannot find is not asked. The others must be."""
    given = replace(given, real=True)
    linkage = drawn_linkage(given)
    if hidden := covered_point(linkage):
        return Trial(
            given,
            _(
                "In this position another link covers the point %(point)s.",
                point=symbol(written(hidden)),
            ),
        )
    plan = construct(linkage)
    if not plan_fits(plan, plan.places(move(linkage, 1.0)), _PLAN_MM):
        return Trial(
            given,
            _(
                "With the crank pin's velocity drawn %(length)s mm long, "
                "the plan does not fit an A4 page.",
                length=CRANK_PIN_MM,
            ),
        )
    steps = [step for step in solve(given, Decimal(100)).steps if isinstance(step, Number)]
    vague = [step for step in steps if 0 < step.value < step.tolerance / WIDEST_TOLERANCE]
    turning = [step for step in steps if step.key.startswith("omega_")]
    asked = [step.key.removeprefix("omega_") for step in turning if step not in vague]
    absolute = {f"v_{spot.name}" for spot in plan.spots}
    for step in vague:
        if step.key in absolute or (step in turning and not asked):
            return Trial(
                given,
                _("A ruler cannot find %(name)s to within ten per cent.", name=symbol(step.symbol)),
            )
    unasked = tuple(step.key for step in vague if step not in turning)
    given = replace(given, ask_omegas=tuple(asked), unasked=unasked)
    if drafter_passes(given, rng, DRAFTS) < DRAFTS_IN_TOLERANCE:
        return Trial(given, _("In this position a careful drawing can miss the tolerance."))
    return Trial(given)
