"""The words of the task."""

from problems.families.flywheel import work
from problems.families.flywheel.given import Given
from problems.text import Text, _, join


def statement(given: Given) -> Text:
    if given.known == "driving":
        moments = _(
            "The diagram shows one cycle of the driving moment $M_{dr}$, reduced to the crank. "
            "The resisting moment $M_{res}$ is constant."
        )
    else:
        moments = _(
            "The diagram shows one cycle of the resisting moment $M_{res}$, reduced to the crank. "
            "The driving moment $M_{dr}$ is constant."
        )
    if given.J_varying:
        inertia = _("The machine's own reduced moment of inertia is $J_0 + J_v(φ)$.")
        if not given.J_0:
            inertia = _("The machine's own reduced moment of inertia is $J_v(φ)$.")
        stages = _("Find the excess work $ΔT$ from the start to each corner, and its swing $ΔE$.")
    else:
        inertia = _("The machine's own reduced moment of inertia is $J_0$.")
        if not given.J_0:
            inertia = _("The machine's own inertia is neglected.")
        stages = _(
            "Find the excess work on each stretch between the crossings of the moments, from left "
            "to right, and the swing $ΔE$ of the excess work over the cycle."
        )
        if work.has_one_loop(given):
            stages = _("Find where the moments cross, and the swing $ΔE$ of the excess work.")
    sentences = [
        _("A machine runs steadily at the mean speed $n$."),
        moments,
        inertia,
        _("Find the work of a cycle, the constant moment and the mean power."),
        stages,
    ]
    if given.extreme_angles and not given.J_varying:
        sentences.append(_("At which angles is the speed greatest and least?"))
    return join([*sentences, *_flywheel_task(given)], " ")


def _flywheel_task(given: Given) -> list[Text]:
    if given.J_fitted:
        fitted = _("A flywheel $J_{fw}$ is on the crank's shaft.")
        if given.ratio != 1:
            fitted = _(
                "A flywheel $J_{fw}$ is on a shaft that turns $u$ times as fast as the crank."
            )
        return [fitted, _("Find the coefficient of fluctuation $δ$ and the extreme speeds.")]
    sentences = [
        _("Find the inertia $J_{fw}$ of a flywheel on the crank that gives the fluctuation $δ$.")
    ]
    if given.J_varying:
        sentences.append(
            _(
                "Use Wittenbauer's diagram $ΔT(J_v)$, and calculate where its two tangents cut "
                "the axis $J_v = 0$."
            )
        )
    if given.ratio != 1:
        sentences.append(
            _("The flywheel is then moved to a shaft $u$ times as fast: find its inertia there.")
        )
    if given.rim_diameter_m:
        sentences.append(_("It is a thin rim of mean diameter $D$: find its mass and its speed."))
    if given.disc_diameter_m:
        sentences.append(
            _("It is a solid disc of diameter $D$ and density $ρ$: find its mass and its width.")
        )
    return sentences
