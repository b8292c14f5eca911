"""The wording of the task, with every condition that the teeth are judged by."""

from problems.families.planetary_synthesis.given import Given
from problems.text import Text, _, join


def statement(given: Given) -> Text:
    if given.fixed == "carrier":
        links = _("Wheel 1 drives wheel %(last)s, and the carrier $H$ is fixed.", last=given.last)
    else:
        links = _("Wheel 1 drives the carrier $H$, and wheel %(last)s is fixed.", last=given.last)
    sentences = [
        _("Choose the teeth of a train with $k$ equally spaced planets, one module and no shift."),
        links,
    ]
    if given.front:
        sentences.append(_("The input is wheel $a$, in external mesh with $b$ on wheel 1's shaft."))
    if given.stages == 2:
        sentences.append(_("The drive has two such stages in series, with the same teeth."))
    sentences.append(
        _(
            "The drive's ratio is $u$. The planetary stage may miss its own ratio by at most "
            "%(percent)s%%. Meet the conditions of coaxiality, assembly and neighbours.",
            percent=float(given.tolerance_percent),
        )
    )
    if given.scheme == "single":
        sentences.append(_("The least teeth are $z_1 ≥ 17$, $z_2 ≥ 20$ and $z_3 ≥ 85$."))
    else:
        sentences.append(_stepped_conditions(given))
    sentences.append(
        _(
            "Any such set is right. For your own set, find: %(quantities)s.",
            quantities=_asked(given),
        )
    )
    if given.M_N_m and given.module_mm:
        sentences.append(_("$M_1$ acts on wheel 1, and there is no friction."))
    return join(sentences, " ")


def _asked(given: Given) -> Text:
    asked = [_("the stage's actual ratio")]
    if given.module_mm:
        asked.append(_("its centre distance"))
    if given.n_rpm and given.stages == 2:
        asked.append(_("the speeds of both carriers"))
    elif given.n_rpm:
        asked.append(_("the output's speed, and the planet's relative to the carrier"))
    if given.module_mm and given.M_N_m:
        asked.append(_("the stage's output torque, and the tangential forces on one planet"))
    return join(asked, "; ")


def _stepped_conditions(given: Given) -> Text:
    if given.scheme == "external":
        return _(
            "Every wheel needs at least 17 teeth. For assembly $C = (z_2·z_4 − z_1·z_3)/(k·D)$ "
            "must be whole, where $D$ is the greatest common divisor of $z_2$ and $z_3$."
        )
    return _(
        "Wheels 1 and 2 need at least 17 teeth, $z_3 ≥ 20$ and $z_4 ≥ 85$. For assembly "
        "$C = (z_2·z_4 + z_1·z_3)/(k·D)$ must be whole, where $D$ is the greatest common divisor "
        "of $z_2$ and $z_3$."
    )
