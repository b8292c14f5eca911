"""The words of the task."""

from problems.families.epicyclic.given import Given
from problems.kits.epicyclic import say_fixed
from problems.text import Text, _, join, symbol


def statement(given: Given, asked: list[str]) -> Text:
    if given.closing:
        sentences = [_("The train $a$–$b$–$c$–$d$ closes a differential, whose carrier is $H$.")]
    elif given.fixed:
        sentences = [_("A planetary train has the carrier $H$."), say_fixed(given.fixed)]
    else:
        sentences = [_("A differential has the carrier $H$.")]
    if given.find_teeth:
        sentences.append(_("Its numbered wheels have one module and no shift."))
    sentences.append(
        _(
            "Find %(quantities)s. An upper index $H$ means that the carrier is stopped. Speeds and "
            "ratios have signs: counter-clockwise, seen from the left, is positive.",
            quantities=join(map(symbol, asked)),
        )
    )
    if given.module_mm:
        sentences.append(_("$r_H$ and $v_C$ are the radius and the speed of the planet's axis."))
    if given.M_1_N_m is not None:
        sentences.append(
            _(
                "Torques are those applied to the links from outside, with the same rule of signs. "
                "The motion is steady, and there is no friction."
            )
        )
        if given.closing:
            sentences.append(
                _(
                    "$M_1$ acts on the shaft of wheels 1 and $a$ together. Wheel %(wheel)s gets "
                    "its torque from the closing train.",
                    wheel=given.train.last,
                )
            )
    return join(sentences, " ")
