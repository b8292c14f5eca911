"""Friction in a screw mechanism."""

from decimal import Decimal

from problems.families.screw import device, thread
from problems.families.screw.given import PROFILE_ANGLES, Device, Given, Thread
from problems.sheet.model import Sheet
from problems.sheet.units import DEGREE, MILLIMETRE, MILLIMETRE_PER_SECOND, NEWTON, NUMBER
from problems.sheet.writer import DataWriter
from problems.text import Text, _, join

TITLE = _("Friction in a screw pair")

_DEVICES: dict[Device, Text] = {
    "jack": _("A screw jack raises the load $Q$ steadily."),
    "press": _("A screw press works steadily against the force $Q$."),
    "turnbuckle": _(
        "A turnbuckle, with equal right-hand and left-hand threads, draws two rods together "
        "against the tension $Q$."
    ),
    "slide": _("A lead screw moves a slide steadily against the force $Q$."),
}
_THREADS: dict[Thread, Text] = {
    "square": _("The thread is square, with the coefficient of friction $f$."),
    "trapezoidal": _(
        "The thread is trapezoidal, with the profile angle $α$ and the coefficient of friction $f$."
    ),
    "metric": _(
        "The thread is metric, with the profile angle $α$ and the coefficient of friction $f$."
    ),
}


def solve(given: Given, points: Decimal) -> Sheet:
    given.check()
    writer = DataWriter()
    _write_data(writer, given)
    thread.write_angles(writer, given)
    if given.hand_force:
        device.write_load(writer, given)
    thread.write_moments(writer)
    thread.write_efficiency(writer, given)
    if any((given.collar, given.handle_mm, given.travel_mm, given.speed_mm_s, given.threads > 1)):
        device.write_device(writer, given)
    if given.lead_angle <= given.friction_angle:
        writer.remark(_("The thread holds the load by itself, at the price of a low efficiency."))
    else:
        writer.remark(_("The thread alone does not hold the load, which may turn the screw back."))
    return Sheet(TITLE, _statement(given), writer.finish(points), tuple(writer.data))


def _write_data(writer: DataWriter, given: Given) -> None:
    collar = given.collar
    for key, name, unit, value in (
        ("Q", "Q", NEWTON, given.load),
        ("F", "F", NEWTON, given.hand_force),
        ("d_2", "d_2", MILLIMETRE, given.d_2_mm),
        ("d", "d", MILLIMETRE, given.d_mm),
        ("lead", "P_h", MILLIMETRE, given.lead_mm),
        ("pitch", "P", MILLIMETRE, given.pitch_mm),
        ("starts", "z", NUMBER, given.starts if given.pitch_mm else None),
        ("alpha", "α", DEGREE, PROFILE_ANGLES[given.thread] or None),
        ("f", "f", NUMBER, given.f),
        ("f_c", "f_{col}", NUMBER, collar.f if collar else None),
        ("D_c", "D_{col}", MILLIMETRE, collar.outer_mm if collar else None),
        ("d_c", "d_{col}", MILLIMETRE, collar.inner_mm if collar and collar.inner_mm else None),
        ("L", "L", MILLIMETRE, given.handle_mm),
        ("s", "s", MILLIMETRE, given.travel_mm),
        ("v", "v", MILLIMETRE_PER_SECOND, given.speed_mm_s),
    ):
        if value is not None:
            writer.datum(key, name, unit, value)


def _statement(given: Given) -> Text:
    sentences = [_DEVICES[given.device], _THREADS[given.thread]]
    if given.d_mm:
        sentences.append(
            _("It has the outer diameter $d$, the pitch $P$, the depth $P/2$ and $z$ starts.")
        )
    elif given.pitch_mm:
        sentences.append(_("It has the mean diameter $d_2$, the pitch $P$ and $z$ starts."))
    else:
        sentences.append(_("It has the mean diameter $d_2$ and the lead $P_h$."))
    sentences += _friction_elsewhere(given)
    if given.hand_force:
        sentences.append(_("The force $F$ acts on the handle at the arm $L$; find $Q$."))
    sentences.append(
        _(
            "For one thread, find the lead and friction angles, the turning force, the moment "
            "against the load, the moment to release it (negative if the load drives) and the "
            "efficiency. Is it self-locking?"
        )
    )
    if given.reverse:
        sentences.append(_("Find its efficiency with the load driving, with its sign."))
    if given.collar:
        sentences.append(_("Find the moment on the face, and the whole moment and efficiency."))
    elif given.threads > 1:
        sentences.append(_("Find the whole moment."))
    if given.handle_mm and not given.hand_force:
        sentences.append(_("Find the force $F$ on the handle at the arm $L$."))
    if given.travel_mm:
        sentences.append(
            _("For the stroke $s$, find the turns, the work put in and the work lost.")
        )
        if given.threads > 1:
            sentences.append(_("The stroke is how much nearer the rods come to each other."))
    if given.speed_mm_s:
        sentences.append(
            _("For the load's speed $v$, find the speed of rotation, the power and the power lost.")
        )
    return join(sentences, " ")


def _friction_elsewhere(given: Given) -> list[Text]:
    if not given.collar:
        return [_("All other friction is neglected.")]
    if given.collar.inner_mm:
        face = _(
            "The thrust face is a ring of diameters $D_{col}$ and $d_{col}$, with the friction "
            "$f_{col}$."
        )
    else:
        face = _(
            "The thrust face is a full circle of diameter $D_{col}$, with the friction $f_{col}$."
        )
    if given.collar.run_in:
        return [face, _("It has run in, and wears evenly.")]
    return [face, _("The pressure on it is even.")]
