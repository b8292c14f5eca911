"""The strokes in time, the cycle and the output, and the cam that would drive the tool."""

from decimal import Decimal
from functools import reduce

from problems.families.cyclogram.given import TOOLS, Given, Role, Stroke
from problems.families.cyclogram.schedule import does_the_tool_decide, schedule
from problems.sheet.answers import with_unit
from problems.sheet.formula import Formula, Ref, degrees, greatest, total
from problems.sheet.model import Sheet
from problems.sheet.units import (
    DEGREE,
    FRACTION,
    MILLIMETRE,
    MILLIMETRE_PER_SECOND,
    NUMBER,
    PIECES_PER_HOUR,
    RPM,
    SECOND,
)
from problems.sheet.writer import Ask, DataWriter
from problems.text import Refusal, Text, _, join, symbol

TITLE = _("Cyclogram of an automatic machine")
ROLES: dict[Role, Text] = {
    "feed": _("feed"),
    "clamp": _("clamp"),
    "drill": _("drill"),
    "punch": _("punch"),
    "ejector": _("ejector"),
}


def _key(quantity: str, name: str) -> str:
    """As `t_2f` for the time of 2+, and `t_2b` for that of 2−."""
    return f"{quantity}_{name[0]}{'f' if name[1] == '+' else 'b'}"


def _symbol(letter: str, name: str) -> str:
    return f"{letter}_{{{name.replace('-', '−')}}}"


def _named(name: str) -> Text:
    return symbol(name.replace("-", "−"))


def _time(name: str) -> Ref:
    return Ref(_key("t", name))


def solve(given: Given, points: Decimal) -> Sheet:
    given.check()
    spans = schedule(given)
    for number in range(1, len(given.mechanisms) + 1):
        if spans[f"{number}-"].start < spans[f"{number}+"].end * (1 - 1e-9):
            raise Refusal(
                _("Mechanism %(number)s would return before it has gone forward.", number=number)
            )
    writer = DataWriter()
    _write_times(writer, given)
    writer.heading(_("When each stroke begins"))
    writer.remark(
        _("The time $τ$ at which a stroke begins is counted from the start of the cycle.")
    )
    for stroke in given.strokes:
        _write_start(writer, given, stroke)
    _write_cycle(writer, given)
    if given.camshaft:
        _write_cam(writer, given)
    if given.slowdown:
        _write_slowdown(writer, given, given.slowdown)
    return Sheet(TITLE, _statement(given), writer.finish(points), tuple(writer.data))


def _write_times(writer: DataWriter, given: Given) -> None:
    writer.heading(_("Times of the strokes"))
    overlapped = {stroke.after[0][0] for stroke in given.strokes if stroke.at_mm}
    by_speed = {stroke.name[0] for stroke in given.strokes if stroke.speed_mm_s}
    for number in sorted(overlapped | by_speed):
        writer.datum(f"s_{number}", f"s_{number}", MILLIMETRE, given.length_of(number))
    for stroke in sorted(given.strokes, key=lambda stroke: stroke.name):
        name = stroke.name
        if stroke.time_s:
            writer.datum(_key("t", name), _symbol("t", name), SECOND, stroke.time_s)
        elif stroke.speed_mm_s:
            speed = writer.datum(
                _key("v", name), _symbol("v", name), MILLIMETRE_PER_SECOND, stroke.speed_mm_s
            )
            label = _("Time of stroke %(name)s", name=_named(name))
            ask = Ask(label, 0.6, skill=_("Time of a stroke"))
            time = Ref(f"s_{name[0]}") / speed
            writer.computed(_key("t", name), _symbol("t", name), SECOND, time, ask)


def _since_start(writer: DataWriter, name: str, time: Formula) -> Formula:
    """So long after a stroke has begun. One that begins the cycle has no line of its own."""
    return Ref(_key("tau", name)) + time if _key("tau", name) in writer else time


def _end(writer: DataWriter, name: str) -> Formula:
    return _since_start(writer, name, _time(name))


def _write_start(writer: DataWriter, given: Given, stroke: Stroke) -> None:
    name, ends = stroke.name, [_end(writer, one) for one in stroke.after]
    terms: list[Formula] = [reduce(greatest, ends)] if ends else []
    mistakes: dict[Formula, Text] = {}
    if stroke.at_mm:
        leader = stroke.after[0]
        gone = writer.given(_key("x", name), _symbol("x", name), MILLIMETRE, stroke.at_mm)
        writer.remark(
            _(
                "Stroke %(leader)s is uniform, so a share of its length takes that share of its "
                "time.",
                leader=_named(leader),
            )
        )
        terms = [_since_start(writer, leader, _time(leader) * gone / Ref(f"s_{leader[0]}"))]
        mistakes[ends[0]] = _("This stroke does not wait for the other to end.")
    elif len(ends) > 1:
        writer.remark(_("It waits for several strokes, so the last of them to end decides."))
        mistakes = dict.fromkeys(ends, _("Another stroke that it waits for ends later."))
    if stroke.wait_s:
        mistakes = {terms[0]: _("The dwell before this stroke is left out.")} if terms else {}
        terms.append(writer.given(_key("dwell", name), _symbol("Δt", name), SECOND, stroke.wait_s))
    if not terms:
        return
    is_asked = stroke.at_mm or len(ends) > 1 or given.mechanisms[stroke.mechanism - 1].role in TOOLS
    label = _("Start of stroke %(name)s", name=_named(name))
    ask = Ask(label, 1, skill=_("Start of a stroke")) if is_asked else None
    writer.computed(
        _key("tau", name), _symbol("τ", name), SECOND, total(terms), ask, mistakes=mistakes
    )


def _write_cycle(writer: DataWriter, given: Given) -> None:
    followed = {name for stroke in given.strokes if not stroke.at_mm for name in stroke.after}
    last = [one.name for one in given.strokes if one.name[1] == "-" and one.name not in followed]
    dwells = [Ref(_key("dwell", one.name)) for one in given.strokes if one.wait_s]
    one_by_one = total([*(_time(stroke.name) for stroke in given.strokes), *dwells])
    writer.heading(_("The cycle and the output"))
    writer.remark(_("The cycle is over when the last mechanism has come back."), figure="linear")
    cycle = writer.find(
        "T",
        "T",
        SECOND,
        reduce(greatest, [_end(writer, name) for name in last]),
        _("Time of the cycle"),
        2.5,
        mistakes={one_by_one: _("Strokes that run at the same time do not add up.")},
    )
    writer.find(
        "Q",
        "Q",
        PIECES_PER_HOUR,
        3600 / cycle,
        _("Output"),
        1.5,
        mistakes={60 / cycle: _("This is the output in a minute.")},
    )
    writer.remark(
        _("Only the tool's forward stroke works on the part. The rest is auxiliary time.")
    )
    writer.find(
        "eta",
        "η",
        FRACTION,
        _time(f"{given.tool}+") / cycle,
        _("Share of the cycle in which mechanism %(number)s goes forward", number=given.tool),
    )


def _write_cam(writer: DataWriter, given: Given) -> None:
    cycle, forward, back = Ref("T"), f"{given.tool}+", f"{given.tool}-"
    writer.heading(_("The camshaft"))
    writer.remark(
        _("The camshaft makes one turn in a cycle, so its angles are in proportion to the times."),
        figure="circular",
    )
    writer.find("n", "n", RPM, 60 / cycle, _("Speed of the camshaft"), 1.1)
    angles = [
        (
            "phi_f",
            _symbol("φ", forward),
            _time(forward),
            _("Phase angle of the tool's forward stroke"),
        ),
        ("phi_b", _symbol("φ", back), _time(back), _("Phase angle of the tool's return")),
    ]
    if _key("tau", forward) in writer:
        label = _("Setting angle of the tool's cam, from the start of the cycle")
        angles.append(("delta", "δ", Ref(_key("tau", forward)), label))
    for key, name, time, label in angles:
        writer.find(key, name, DEGREE, degrees(360) * time / cycle, label, 1.1)


def _write_slowdown(writer: DataWriter, given: Given, slowdown: float) -> None:
    if not does_the_tool_decide(given):
        raise Refusal(_("“slowdown” needs a tool whose whole forward stroke the cycle waits for."))
    factor, cycle = writer.datum("k", "k", NUMBER, slowdown), Ref("T")
    by_path, by_time = cycle + (factor - 1) * _time(f"{given.tool}+"), factor * cycle
    writer.heading(_("A slower tool"))
    writer.remark(
        _("Under control by path each stroke waits for its signal, and only one is slower.")
    )
    writer.find(
        "T_path",
        "T_1",
        SECOND,
        by_path,
        _("Time of the cycle with the slower tool, under control by path"),
        1.5,
        mistakes={by_time: _("With switches, the other strokes keep their speeds.")},
    )
    writer.remark(_("A camshaft with the same cams can only turn more slowly as a whole."))
    writer.find(
        "T_time",
        "T_2",
        SECOND,
        by_time,
        _("The same under control by time, with the same cams"),
        1.1,
        mistakes={by_path: _("All the cams are on one shaft, so every stroke slows down.")},
    )


def _condition(stroke: Stroke) -> Text:
    name, leaders = _named(stroke.name), join(map(_named, stroke.after))
    if stroke.at_mm:
        gone = with_unit(float(stroke.at_mm), MILLIMETRE.key)
        said = _("%(name)s when %(leader)s has gone %(gone)s", name=name, leader=leaders, gone=gone)
    elif stroke.after:
        said = _("%(name)s after %(leaders)s", name=name, leaders=leaders)
    else:
        said = _("%(name)s with the cycle", name=name)
    if not stroke.wait_s:
        return said
    dwell = with_unit(float(stroke.wait_s), SECOND.key)
    return _("%(condition)s and a dwell of %(dwell)s", condition=said, dwell=dwell)


def _statement(given: Given) -> Text:
    roles = (
        join([number, ROLES[one.role]], " — ") for number, one in enumerate(given.mechanisms, 1)
    )
    sentences = [
        _(
            "An automatic machine makes one part in a cycle. Its mechanisms are: %(roles)s. Each "
            "goes uniformly forward (+) and back (−) through its stroke $s$, in the time $t$ or at "
            "the speed $v$. The strokes begin so: %(order)s. Draw the cyclogram, and find the time "
            "of the cycle and the output.",
            roles=join(roles),
            order=join(map(_condition, given.strokes), "; "),
        ),
        _("The next cycle begins when all the strokes have ended."),
    ]
    if given.camshaft:
        sentences.append(
            _(
                "Find the camshaft's speed, and the angles of the cam of mechanism %(number)s.",
                number=given.tool,
            )
        )
    if given.slowdown:
        sentences.append(
            _(
                "Then stroke %(name)s must take $k$ times as long: find the new cycle, under "
                "control "
                "by path and by time.",
                name=_named(f"{given.tool}+"),
            )
        )
    return join(sentences, " ")
