"""Solving a gear train: ratios, speeds and directions, centre distances, mobility."""

import operator
from decimal import Decimal
from functools import reduce

from problems.families.gear_train.arrows import poses, turning
from problems.families.gear_train.given import WAY_NAMES, WAYS, Given, gear_train
from problems.mechanics.gears import Mesh, Planetary, Stage
from problems.sheet.answers import with_unit
from problems.sheet.formula import Constant, Formula, Lookup, Ref
from problems.sheet.model import Option, Sheet
from problems.sheet.units import MILLIMETRE, NUMBER, RPM
from problems.sheet.writer import SENSES, Ask, SheetWriter
from problems.text import Text, _, equals, join, symbol

TITLE = _("Multistage gear train")
ARROWS = (
    Option("up", _("up ↑"), ("↑", "вверх", "вгору")),
    Option("down", _("down ↓"), ("↓", "вниз")),
    Option("left", _("left ←"), ("←", "влево", "ліворуч", "вліво")),
    Option("right", _("right →"), ("→", "вправо", "праворуч")),
)

_INVERTED = _("The ratio is inverted: it is the driven wheel's teeth over the driver's.")
_ADDED = _("The ratios of the stages are multiplied, not added.")
_ENDS_ONLY = _("Only an idler cancels out. Each wheel on a compound shaft counts.")
_NO_WILLIS = _("A planetary stage is not an ordinary mesh: use Willis's formula.")
_TIMES_RATIO = _("The input speed is divided by the ratio, not multiplied.")
_DIAMETERS = _("Diameters are taken for radii: the pitch radius is $m·z/2$.")


def solve(given: Given, points: Decimal) -> Sheet:
    solution = _Solution(given)
    return Sheet(TITLE, _statement(given), solution.writer.finish(points), _data(given))


def _statement(given: Given) -> Text:
    sentences = []
    if wheels := dict.fromkeys(given.ask_speeds):
        sentences.append(
            _(
                "Find the ratios %(ratios)s, without sign. Find the speeds %(speeds)s, and their "
                "directions by the arrow rule: an arrow shows how the teeth nearest to you move.",
                ratios=join(symbol(f"u_{{1–{wheel}}}") for wheel in wheels),
                speeds=join(symbol(f"n_{{{wheel}}}") for wheel in wheels),
            )
        )
    if given.ask_centre_distances:
        distances = join(symbol(_distance_symbol(*pair)) for pair in given.ask_centre_distances)
        sentences.append(
            _(
                "Find the centre distances %(distances)s; the wheels have no profile shift.",
                distances=distances,
            )
        )
    sentences.append(_("Find the mobility $W$ of the mechanism."))
    for _sun, _planet, ring, _driven in given.planetary:
        sentences.append(_("Wheel %(ring)s is fixed, and $H$ is the carrier.", ring=ring))
    for worm, _wheel, kind in given.meshes:
        if kind == "worm":
            right = given.worm_hand == "right"
            sentences.append(
                _("The worm is right-handed.") if right else _("The worm is left-handed.")
            )
            sentences.append(
                _("%(starts)s is the number of its starts.", starts=symbol(f"z_{{{worm}}}"))
            )
    return join(sentences, " ")


def _data(given: Given) -> tuple[Text, ...]:
    values: dict[str, Text | int] = {f"z_{{{k}}}": z for k, z in enumerate(given.teeth, 1)}
    values["m"] = with_unit(given.module_mm, MILLIMETRE.key, 6)
    values["n_1"] = with_unit(given.n_1, RPM.key, 6)
    return tuple(equals(name, value) for name, value in values.items())


def _distance_symbol(one: int, other: int) -> str:
    return f"a_{{w{one}–{other}}}"


def _z(wheel: int) -> Ref:
    return Ref(f"z_{wheel}")


def _product(factors: list[Formula]) -> Formula:
    return reduce(operator.mul, factors) if factors else Constant(1)


class _Solution:
    def __init__(self, given: Given) -> None:
        self._given, self._train = given, gear_train(given)
        self._poses = poses(given, self._train)
        self.writer = writer = SheetWriter()
        for wheel, teeth in enumerate(given.teeth, 1):
            writer.given(f"z_{wheel}", f"z_{{{wheel}}}", NUMBER, teeth)
        writer.given("m", "m", MILLIMETRE, given.module_mm)
        writer.given("input speed", "n_1", RPM, given.n_1)
        self._write_speeds()
        self._write_distances()
        self._write_mobility()

    def _write_speeds(self) -> None:
        if not self._given.ask_speeds:
            return
        self.writer.heading(_("Ratios, speeds and directions"))
        self.writer.remark(
            _(
                "The ratio of a train is the product of the ratios of its stages. It is taken "
                "without a sign, and the directions are found by the arrow rule."
            )
        )
        self.writer.remark(
            _(
                "An arrow shows how the visible teeth move. Arrows are opposite in an external "
                "mesh "
                "and alike in an internal one; at a bevel mesh both point to the contact or "
                "both away."
            )
        )
        for stage in self._train.stages:
            self._write_stage(stage)
        done: list[int] = []
        for wheel in sorted(
            set(self._given.ask_speeds), key=lambda k: (len(self._train.path_to(k)), k)
        ):
            self._write_speed(wheel, done)
            done.append(wheel)

    def _write_stage(self, stage: Stage) -> None:
        if isinstance(stage, Planetary):
            self.writer.remark(
                _(
                    "Seen from the carrier $H$, a planetary stage is an ordinary train. With ring "
                    "%(ring)s fixed, Willis's formula gives the ratio from the sun to the carrier, "
                    "which turns the same way as the sun.",
                    ring=stage.ring,
                )
            )
            sun, ring = stage.driver, stage.ring
            self.writer.equation(
                rf"\frac{{n_{{{sun}}} - n_H}}{{0 - n_H}} = -\frac{{z_{{{ring}}}}}{{z_{{{sun}}}}}",
                symbol(f"(n_{{{sun}}} − n_H)/(0 − n_H) = −z_{{{ring}}}/z_{{{sun}}}"),
            )
            ratio, end = 1 + _z(ring) / _z(sun), "H"
        else:
            ratio, end = _z(stage.driven) / _z(stage.driver), str(stage.driven)
            if stage.kind == "worm":
                self.writer.remark(
                    _(
                        "Curl the fingers of the right hand, or of the left for a left-handed "
                        "worm, "
                        "the way the worm turns. The wheel's teeth at the mesh move against the "
                        "thumb."
                    )
                )
        self.writer.computed(f"stage {stage.driven}", f"u_{{{stage.driver}–{end}}}", NUMBER, ratio)

    def _write_speed(self, wheel: int, done: list[int]) -> None:
        writer, path = self.writer, self._train.path_to(wheel)
        factors: list[Formula] = [Ref(f"stage {stage.driven}") for stage in path]
        on_the_way = [k for k in done if (p := self._train.path_to(k)) and p == path[: len(p)]]
        before = on_the_way[-1] if on_the_way else None
        rest = len(self._train.path_to(before)) if before else 0
        whole = _product(factors)
        mistakes: dict[Formula, Text] = {1 / whole: _INVERTED}
        if len(path) > 1:
            mistakes[reduce(operator.add, factors)] = _ADDED
            mistakes[_z(path[-1].driven) / _z(path[0].driver)] = _ENDS_ONLY
        plain = [
            _z(stage.ring) / _z(stage.driver) if isinstance(stage, Planetary) else factor
            for stage, factor in zip(path, factors, strict=True)
        ]
        mistakes.setdefault(_product(plain), _NO_WILLIS)
        ratio = writer.computed(
            f"u_1_{wheel}",
            f"u_{{1–{wheel}}}",
            NUMBER,
            _product([Ref(f"u_1_{before}"), *factors[rest:]]) if before else whole,
            Ask(
                _("Ratio from wheel 1 to wheel %(wheel)s", wheel=wheel),
                5,
                final=True,
                skill=_("Ratio of a train"),
            ),
            mistakes=mistakes,
            trivial=(0, 1),
        )
        onward = Ref(f"n_{before}") / _product(factors[rest:])
        speed = writer.computed(
            f"n_{wheel}",
            f"n_{{{wheel}}}",
            RPM,
            Ref("input speed") / ratio,
            Ask(
                _("Speed of the shaft of wheel %(wheel)s", wheel=wheel),
                4,
                final=True,
                skill=_("Speed of a shaft"),
            ),
            mistakes={Ref("input speed") * ratio: _TIMES_RATIO},
            other_ways=[onward] if before else [],
            trivial=(0, self._given.n_1),
        )
        self._write_direction(speed, wheel, before)

    def _write_direction(self, speed: Ref, wheel: int, before: int | None) -> None:
        given, path = self._given, self._train.path_to(wheel)
        way = turning(given, self._poses, path, given.arrow_1)
        right: Formula | str = way
        rest = path[len(self._train.path_to(before)) :] if before else ()
        if before and rest:
            earlier = turning(given, self._poses, self._train.path_to(before), given.arrow_1)
            opposite = WAY_NAMES[-WAYS[earlier]]
            table = tuple(
                (start, turning(given, self._poses, rest, start)) for start in (earlier, opposite)
            )
            right = Lookup(Ref(f"n_{before}_sense"), table)
        face_on = way in ("cw", "ccw")
        label = (
            _("Direction of wheel %(wheel)s", wheel=wheel)
            if face_on
            else _("Arrow of wheel %(wheel)s", wheel=wheel)
        )
        self.writer.direction(
            speed, right, Ask(label, 2, skill=_("Arrow rule")), SENSES if face_on else ARROWS
        )

    def _write_distances(self) -> None:
        if not self._given.ask_centre_distances:
            return
        self.writer.heading(_("Centre distances"))
        self.writer.remark(
            _(
                "The pitch radius is $r = m·z/2$. Radii add in an external mesh and subtract in "
                "an internal one."
            )
        )
        kinds = {
            frozenset((s.driver, s.driven)): s.kind
            for s in self._train.stages
            if isinstance(s, Mesh)
        }
        module = Ref("m")
        for one, other in dict.fromkeys(self._given.ask_centre_distances):
            small, large = sorted((one, other), key=self._given.z)
            added, subtracted = _z(one) + _z(other), _z(large) - _z(small)
            if kinds[frozenset((one, other))] == "internal":
                teeth, wrong = subtracted, added
                hint = _("The mesh is internal, so the radii are subtracted, not added.")
                skill = _("Centre distance of an internal mesh")
            else:
                teeth, wrong = added, subtracted
                hint = _("The mesh is external, so the radii are added, not subtracted.")
                skill = _("Centre distance of an external mesh")
            self.writer.computed(
                f"a_w_{one}_{other}",
                _distance_symbol(one, other),
                MILLIMETRE,
                module * teeth / 2,
                Ask(
                    _("Centre distance of wheels %(one)s and %(other)s", one=one, other=other),
                    4,
                    final=True,
                    skill=skill,
                ),
                mistakes={
                    module * wrong / 2: hint,
                    module * teeth: _DIAMETERS,
                    teeth / 2: _("The module is left out."),
                },
            )

    def _write_mobility(self) -> None:
        writer, links, wheels = self.writer, len(self._train.shafts), len(self._given.teeth)
        writer.heading(_("Mobility"))
        writer.remark(
            _(
                "Wheels on one shaft are one link. Each link turns in one class V pair, and each "
                "mesh is a class IV pair. Chebyshev's formula then gives the mobility."
            )
        )
        meshes = [pair for stage in self._train.stages for pair in stage.contacts]
        writer.remark(
            _(
                "The moving links carry wheels %(links)s. The meshes are %(meshes)s. "
                "Two bearings of one shaft are one pair.",
                links=join((join(shaft, " + ") for shaft in self._train.shafts), "; "),
                meshes=join(join(pair, "–") for pair in meshes),
            )
        )
        n = writer.count(
            "n",
            "n",
            links,
            Ask(_("Number of moving links"), 1.5),
            mistakes={
                Constant(wheels): _(
                    "Wheels are counted as links, but those on one shaft are one link."
                ),
                Constant(links + 1): _("The frame is not a moving link."),
            },
            trivial=(0,),
        )
        p_5 = writer.count(
            "p_5",
            "p_5",
            links,
            Ask(_("Number of class %(rank)s pairs", rank="V"), 1),
            mistakes={
                Constant(wheels): _(
                    "A shaft makes one pair with the frame, however many wheels it has."
                )
            },
            trivial=(0,),
        )
        p_4 = writer.count(
            "p_4",
            "p_4",
            len(meshes),
            Ask(_("Number of class %(rank)s pairs", rank="IV"), 1),
            mistakes={Constant(wheels): _("A class IV pair is a mesh of two wheels, not a wheel.")},
            trivial=(0,),
        )
        writer.count(
            "W",
            "W",
            3 * n - 2 * p_5 - p_4,
            Ask(_("Mobility"), 1.5, final=True),
            mistakes={3 * n - 2 * p_5: _("The meshes are left out: each takes away one freedom.")},
            signed=True,
        )
