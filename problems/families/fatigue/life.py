"""Life on the fatigue curve, under one level of load or under a block of them."""

from problems.families.fatigue.cycle import Stress
from problems.families.fatigue.given import Life
from problems.sheet.formula import Constant, Formula, Pieces, Ref, greatest, root, total
from problems.sheet.units import HOUR, MEGAPASCAL, NUMBER, Unit
from problems.sheet.writer import DataWriter
from problems.text import Refusal, Text, _, equals, join, symbol

UNLIMITED = _("No stress exceeds the part's endurance limit, so its life is unlimited.")
_LOW_CYCLE = _("So short a life is low-cycle fatigue, to which this curve does not apply.")
_FEWEST_CYCLES = 5e4
_ROUNDING = 0.005  # of a ratio of stresses that have three digits. The power m multiplies it.
_BASE, _EXPONENT, _RATE = Ref("N_0"), Ref("m"), Ref("n")


def write_data(writer: DataWriter, life: Life) -> None:
    writer.datum("m", "m", NUMBER, life.m)
    writer.given("N_0", "N_0", NUMBER, life.N_0)
    mantissa, power = f"{life.N_0:e}".split("e")
    ten_to = symbol(f"10^{{{int(power)}}}")
    base = ten_to if float(mantissa) == 1 else join([float(mantissa), ten_to], "·")
    writer.data.append(equals("N_0", base))
    writer.datum("n", "n", NUMBER, life.cycles_per_min)
    if life.required_h:
        writer.datum("t_required", "t_{req}", HOUR, life.required_h)
    for number, (share, cycles) in enumerate(life.block, 1):
        writer.datum(f"k_{number}", f"k_{number}", NUMBER, share)
        writer.datum(f"n_{number}", f"n_{number}", NUMBER, cycles)


def write(writer: DataWriter, life: Life, stress: Stress) -> Text | None:
    """Returns a warning, if there is one."""
    writer.heading(_("Fatigue life"))
    amplitude = _write_equivalent(writer, stress)
    writer.remark(_("We compare the amplitude with the part's fatigue curve."), figure="curve")
    if life.block:
        lives = _write_block(writer, life, stress, amplitude)
    else:
        lives = _write_one_level(writer, stress, amplitude)
    if not lives:
        writer.remark(UNLIMITED)
    if life.required_h:
        _write_required(writer, life, stress, amplitude)
    if not lives:
        return UNLIMITED
    return _LOW_CYCLE if min(map(writer.value, lives)) < _FEWEST_CYCLES else None


def _write_equivalent(writer: DataWriter, stress: Stress) -> Ref:
    amplitude = stress.ref("a")
    if not stress.mean_counts:
        return amplitude
    writer.remark(
        _("The fatigue curve is for symmetric cycles, so we take the one that is as dangerous.")
    )
    return writer.find(
        stress.ref("e").key,
        f"{stress.letter}_{{eq}}",
        MEGAPASCAL,
        stress.equivalent,
        _("Equivalent amplitude"),
        mistakes={
            amplitude + stress.ref("psi") * stress.ref("m"): _(
                "For a part, the sensitivity to the mean stress is divided by its reducing factor."
            )
        },
    )


def _find_on_curve(
    writer: DataWriter,
    key: str,
    unit: Unit,
    formula: Formula,
    label: Text,
    mistakes: dict[Formula, Text],
    other_ways: tuple[Formula, ...] = (),
) -> Ref:
    """A step that holds a ratio of stresses to the power m, and so has a wider tolerance."""
    return writer.find(
        key,
        key,
        unit,
        formula,
        label,
        mistakes=mistakes,
        other_ways=other_ways,
        least_tolerance=_ROUNDING * writer.value(_EXPONENT) * writer.value(formula),
    )


def _write_cycles(writer: DataWriter, key: str, stress: Stress, amplitude: Ref, label: Text) -> Ref:
    limit = stress.ref("limit_D")
    mistakes: dict[Formula, Text] = {
        _BASE * (amplitude / limit) ** _EXPONENT: _("A higher stress gives a shorter life."),
        _BASE * (stress.ref("limit") / amplitude) ** _EXPONENT: _(
            "The limit of the part is needed, not that of the specimen."
        ),
        _BASE * limit / amplitude: _("The ratio of the stresses was not raised to the power $m$."),
    }
    formula = _BASE * (limit / amplitude) ** _EXPONENT
    if writer.value(formula) < 1:
        raise Refusal(_("The part would break under its first load, and not by fatigue."))
    return _find_on_curve(writer, key, NUMBER, formula, label, mistakes)


def _write_hours(writer: DataWriter, cycles: Formula) -> None:
    writer.remark(_("An hour holds $60n$ cycles."))
    mistakes: dict[Formula, Text] = {cycles / _RATE: _("This is in minutes.")}
    writer.find("t", "t", HOUR, cycles / (60 * _RATE), _("Life in hours"), 1.2, mistakes=mistakes)


def _write_one_level(writer: DataWriter, stress: Stress, amplitude: Ref) -> list[Ref]:
    if writer.value(amplitude) <= writer.value(stress.ref("limit_D")):
        return []
    writer.remark(
        _("The amplitude is above the part's limit, on the sloping branch of the fatigue curve.")
    )
    cycles = _write_cycles(writer, "N", stress, amplitude, _("Cycles to failure"))
    _write_hours(writer, cycles)
    return [cycles]


def _write_required(writer: DataWriter, life: Life, stress: Stress, amplitude: Ref) -> None:
    writer.heading(_("Strength for the required life"))
    writer.remark(_("A part that need not last for $N_0$ cycles can bear more than its limit."))
    hours, limit = Ref("t_required"), stress.ref("limit_D")
    cycles = writer.find(
        "N_required",
        "N_{req}",
        NUMBER,
        60 * _RATE * hours,
        _("Required number of cycles"),
        0.5,
        mistakes={_RATE * hours: _("The hours were not turned into minutes.")},
    )
    factor = root(_BASE / cycles, life.m)
    if writer.value(factor) < 1:
        factor = greatest(factor, 1)
    strength = writer.find(
        stress.ref("N").key,
        f"{stress.letter}_N",
        MEGAPASCAL,
        limit * factor,
        _("Endurance limit for the required life"),
        mistakes={limit / factor: _("A higher stress gives a shorter life.")},
    )
    writer.remark(_("A safety factor under 1 means that the part fails before its time."))
    label = _("Safety factor for the required life")
    writer.find("s", "s", NUMBER, strength / amplitude, label, 1.2)


def _write_block(writer: DataWriter, life: Life, stress: Stress, amplitude: Ref) -> list[Ref]:
    limit, numbers = stress.ref("limit_D"), range(1, len(life.block) + 1)
    writer.remark(_("The stresses of each level are proportional to its load."))
    levels = {}
    for number, (share, _cycles) in enumerate(life.block, 1):
        key, name = stress.ref(str(number)).key, f"{stress.letter}_{number}"
        label = _("Equivalent amplitude at level %(number)s", number=number)
        if share == 1:
            levels[number] = writer.computed(key, name, MEGAPASCAL, amplitude, label=label)
        else:
            formula = Ref(f"k_{number}") * amplitude
            levels[number] = writer.find(key, name, MEGAPASCAL, formula, label, 0.4)
    harmful = [number for number in numbers if writer.value(levels[number] / limit) > 1]
    if not harmful:
        return []
    writer.remark(_("Each level above the part's limit has its own life. The others do no damage."))
    lives = {}
    for number in harmful:
        label = _("Cycles to failure at level %(number)s alone", number=number)
        lives[number] = _write_cycles(writer, f"N_{number}", stress, levels[number], label)

    writer.heading(_("Summing the damage"))
    writer.remark(_("By the Palmgren–Miner rule, each cycle uses up $1/N_i$ of the life."))
    shares = {
        number: Ref(f"n_{number}") / lives.get(number, _BASE * (limit / level) ** _EXPONENT)
        for number, level in levels.items()
    }
    # A student whose own stresses put other levels above the limit rightly counts those.
    by_own_stresses = total(
        Pieces(level / limit, (1,), (Constant(0), shares[number]))
        for number, level in levels.items()
    )
    damage = _find_on_curve(
        writer,
        "D",
        NUMBER,
        total(shares[number] for number in harmful),
        _("Damage in one block"),
        {total(shares.values()): _("Levels below the endurance limit do no damage.")},
        (by_own_stresses,),
    )
    writer.remark(_("The part fails when the damage adds up to 1."))
    blocks = writer.find("blocks", "λ", NUMBER, 1 / damage, _("Blocks to failure"), 1.1)
    _write_hours(writer, blocks * total(Ref(f"n_{number}") for number in numbers))
    return list(lives.values())


def statement(life: Life) -> list[Text]:
    sentences = [
        _(
            "There are $n$ cycles a minute. The fatigue curve has the exponent $m$, and is level "
            "beyond $N_0$ cycles."
        )
    ]
    if life.block:
        sentences.append(
            _(
                "A block repeats, in which the loads act $n_i$ times multiplied by $k_i$. Find the "
                "damage of a block and the life in blocks and in hours, if failure comes at a "
                "damage of 1 and levels below the part's limit do none."
            )
        )
    else:
        sentences.append(_("Find the life in cycles and in hours."))
    if life.required_h:
        sentences.append(
            _("Find the endurance limit and the safety factor for the life $t_{req}$.")
        )
    return sentences
