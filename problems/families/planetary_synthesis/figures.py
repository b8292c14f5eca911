"""The scheme of the train, and the end view of the chosen one with all its planets."""

from collections.abc import Iterator

from problems.families.family import Plate
from problems.families.planetary_synthesis.given import Given
from problems.families.planetary_synthesis.search import usual_train
from problems.kits.epicyclic import TrainScheme, describe
from problems.kits.planets import end_view
from problems.mechanics.epicyclic import Epicyclic
from problems.text import _

# The task's scheme has the same proportions on every ticket, so it tells nothing of the teeth.
_TYPICAL_TEETH = {"single": (30, 30, 90), "stepped": (24, 40, 22, 86), "external": (24, 40, 22, 42)}
_RADIUS = 42.0


def draw(given: Given) -> Iterator[Plate]:
    typical = Epicyclic(_TYPICAL_TEETH[given.scheme], given.meshes)
    scheme = TrainScheme(typical, given.fixed_link, geared=["1"] if given.front else [], size=24)
    if given.front:
        scheme.add_front_stage(*given.front)
    caption = _("Scheme of one stage") if given.stages == 2 else _("Kinematic scheme")
    yield Plate("scheme", scheme.finish(), caption, describe(typical, given.fixed_link))
    yield Plate(
        "end-view",
        end_view(usual_train(given), given.planets, _RADIUS).finish(),
        _("End view, drawn to scale"),
        _(
            "The reference circles of the central wheels and of all the planets, with the planets' "
            "tip circles and the carrier's arms."
        ),
        solution=True,
    )
