"""Fluid friction: the least film of a bearing, or the load, speed or oil for a wanted film."""

from problems.families.plain_bearing import heat
from problems.families.plain_bearing.given import Film, Given
from problems.families.plain_bearing.table import FilmTable
from problems.kits import sliding
from problems.kits.rotation import write_angular_velocity
from problems.sheet.formula import PI, Bands, Constant, Formula, Ref
from problems.sheet.model import Option
from problems.sheet.rounding import rounding_error
from problems.sheet.units import (
    MEGAPASCAL,
    MICROMETRE,
    NEWTON,
    NUMBER,
    PASCAL_SECOND,
    RADIAN_PER_SECOND,
    RPM,
)
from problems.sheet.writer import Ask, DataWriter
from problems.text import Text, _

REGIMES = (
    Option("mixed", _("mixed friction")),
    Option("marginal", _("fluid friction, with too little margin")),
    Option("fluid", _("fluid friction, with enough margin")),
)
_FILM_IS_BROKEN = _("The film is broken, so the real friction and heat are higher than these.")
_DIAMETRAL = _("The clearance is given on the diameter: the radial one is half of it.")
_LOAD_NUMBER = _("Sommerfeld's load number")
_LEAST_FILM = _("Least thickness of the film")
_SI_UNITS = _("The load number is $C_F = p·ψ^2/(μ·ω)$, with the pressure in pascals.")
_CLEARANCE, _PSI, _PRESSURE, _MU, _OMEGA = map(Ref, ("clearance", "psi", "p", "mu", "omega"))
_PASCALS = Constant(1e6, "10^{6}")  # in a megapascal


def write(writer: DataWriter, given: Given, film: Film) -> Text | None:
    """Returns a warning, if there is one."""
    table = FilmTable.of(given)
    _write_data(writer, film, table)
    writer.heading(_("Working conditions"))
    if given.n_rpm:
        write_angular_velocity(writer, Ref("n"), _("Angular velocity of the journal"))
    if given.F_N:
        sliding.write_journal_pressure(writer, Ref("F"), Ref("d"), Ref("l"))
    writer.remark(
        _("The relative clearance is the clearance over the diameter, in the same units.")
    )
    relative = _CLEARANCE / (1000 * Ref("d"))
    hint = _("Both the clearance and the size must be taken on the diameter.")
    mistakes: dict[Formula, Text] = {relative / 2: hint, 2 * relative: hint}
    writer.find("psi", "ψ", NUMBER, relative, _("Relative clearance"), 0.6, mistakes=mistakes)
    writer.heading(_("The oil film"))
    if given.unknowns:
        _write_wanted_film(writer, table)
        _write_unknown(writer, given)
    else:
        _write_film(writer, table)
    writer.remark(
        _("The journal draws oil into the narrowing gap, and floats on it."), figure="wedge"
    )
    writer.heading(_("Losses in friction"))
    writer.remark(_("Friction is least where the film has just become whole."), figure="stribeck")
    _write_coefficient(writer, film, table)
    heat.write_losses(writer)
    if given.cooling:
        heat.write_temperature(writer)
    if film.lift_off or film.f_start:
        writer.heading(_("Starting"))
    if film.lift_off:
        _write_lift_off(writer, table)
    if film.f_start:
        _write_start(writer)
    if writer.value(Ref("h_min") / Ref("h_cr")) < 1:
        writer.remark(_FILM_IS_BROKEN)
        return _FILM_IS_BROKEN if given.cooling else None
    return None


def _write_data(writer: DataWriter, film: Film, table: FilmTable) -> None:
    writer.datum("clearance", "Δ", MICROMETRE, film.clearance_um)
    if film.viscosity:
        writer.datum("mu", "μ", PASCAL_SECOND, film.viscosity)
    for number, height in enumerate(film.Rz_um, 1):
        writer.datum(f"Rz_{number}", f"R_{{z{number}}}", MICROMETRE, height)
    writer.datum("S_allowed", "[S]", NUMBER, film.margin)
    if film.f_start:
        writer.datum("f_start", "f_0", NUMBER, film.f_start)
    writer.data.append(table.text(with_friction=film.exact_friction))


def _write_roughness(writer: DataWriter) -> Ref:
    writer.remark(_("The surfaces touch when the film is as thin as their asperities are high."))
    heights = Ref("Rz_1") + Ref("Rz_2")
    return writer.find("h_cr", "h_{cr}", MICROMETRE, heights, _("Critical film thickness"), 0.4)


def _write_film(writer: DataWriter, table: FilmTable) -> None:
    writer.remark(_SI_UNITS)
    load = _PASCALS * _PRESSURE * _PSI**2
    mistakes: dict[Formula, Text] = {
        load / (_MU * Ref("n")): _("The speed must be in rad/s here, not in rpm.")
    }
    number = writer.find(
        "C_F", "C_F", NUMBER, load / (_MU * _OMEGA), _LOAD_NUMBER, mistakes=mistakes
    )
    writer.remark(_("The greater the load number, the farther the journal is from the centre."))
    eccentricity = table.write_eccentricity(writer, number)
    writer.remark(_("The least film is the radial clearance less the eccentricity."))
    formula = _CLEARANCE * (1 - eccentricity) / 2
    thickness = writer.find(
        "h_min",
        "h_{min}",
        MICROMETRE,
        formula,
        _LEAST_FILM,
        1.5,
        mistakes={
            2 * formula: _DIAMETRAL,
            _CLEARANCE / 2 * eccentricity: _("This is the eccentricity itself."),
        },
        least_tolerance=rounding_error(writer, formula, eccentricity),
    )
    ratio = thickness / _write_roughness(writer)
    margin = writer.find("S", "S", NUMBER, ratio, _("Safety factor of the film"), 0.6)
    writer.remark(
        _("The film is whole if $S$ is at least 1, and reliable if it is at least $[S]$.")
    )
    bounds = (1.0, writer.value(Ref("S_allowed")))
    regime = Bands(margin, bounds, tuple(option.key for option in REGIMES))
    writer.choice("regime", REGIMES, regime, Ask(_("Regime of friction"), 0.7, final=True))


def _write_eccentricity_of(writer: DataWriter, key: str, name: str, film: Ref, label: Text) -> Ref:
    writer.remark(_("The least film is the radial clearance less the eccentricity."))
    mistakes: dict[Formula, Text] = {1 - film / _CLEARANCE: _DIAMETRAL}
    return writer.find(key, name, NUMBER, 1 - 2 * film / _CLEARANCE, label, mistakes=mistakes)


def _write_wanted_film(writer: DataWriter, table: FilmTable) -> None:
    wanted = Ref("S_allowed") * _write_roughness(writer)
    thickness = writer.find("h_min", "h_{min}", MICROMETRE, wanted, _LEAST_FILM, 0.5)
    eccentricity = _write_eccentricity_of(writer, "chi", "χ", thickness, _("Relative eccentricity"))
    writer.remark(_("The table gives the load number that holds the journal there."))
    table.write_load_number(writer, "C_F", "C_F", eccentricity, _LOAD_NUMBER)


def _write_unknown(writer: DataWriter, given: Given) -> None:
    number, load = Ref("C_F"), _PASCALS * _PRESSURE * _PSI**2
    writer.remark(_SI_UNITS)
    in_rpm = _("The speed must be in rad/s here, not in rpm.")
    if not given.F_N:
        per_speed = number * _MU / (_PASCALS * _PSI**2)
        pressure = writer.find(
            "p",
            "p",
            MEGAPASCAL,
            number * _MU * _OMEGA / (_PASCALS * _PSI**2),
            sliding.MEAN_PRESSURE,
            mistakes={per_speed * Ref("n"): in_rpm},
        )
        writer.remark(_("A journal's mean pressure is taken over its projected area."))
        writer.find("F", "F", NEWTON, pressure * Ref("d") * Ref("l"), _("Greatest load"), 1.5)
    elif not given.n_rpm:
        label = _("Angular velocity of the journal")
        omega = writer.find("omega", "ω", RADIAN_PER_SECOND, load / (_MU * number), label)
        writer.remark(_("One turn is $2π$ radians, and one minute is 60 seconds."))
        writer.find("n", "n", RPM, 30 * omega / PI, _("Least speed of the shaft"), 1.2)
    else:
        writer.find(
            "mu",
            "μ",
            PASCAL_SECOND,
            load / (number * _OMEGA),
            _("Least viscosity of the oil"),
            1.5,
            mistakes={load / (number * Ref("n")): in_rpm},
        )


def _write_coefficient(writer: DataWriter, film: Film, table: FilmTable) -> None:
    writer.remark(
        _(
            "Petrov's formula takes the journal as central, so that the oil is sheared evenly "
            "all round."
        )
    )
    petrov = PI * _MU * _OMEGA / (_PASCALS * _PRESSURE * _PSI)
    key, name = ("f_petrov", "f_P") if film.exact_friction else ("f", "f")
    writer.find(
        key,
        name,
        NUMBER,
        petrov,
        _("Coefficient of friction by Petrov's formula"),
        other_ways=[PI * _PSI / Ref("C_F")],
        mistakes={
            petrov * Ref("n") / _OMEGA: _("The speed must be in rad/s here, not in rpm."),
            petrov / 2: _DIAMETRAL,
        },
    )
    if film.exact_friction:
        writer.remark(_("Eccentricity increases the shear, and the table allows for it."))
        formula = table.write_friction_number(writer, Ref("chi")) * _PSI
        writer.find("f", "f", NUMBER, formula, _("Coefficient of friction by the table"))


def _write_lift_off(writer: DataWriter, table: FilmTable) -> None:
    label = _("Relative eccentricity at the critical film")
    eccentricity = _write_eccentricity_of(writer, "chi_cr", "χ_{cr}", Ref("h_cr"), label)
    writer.remark(_("The table gives the load number that holds the journal there."))
    label = _("Load number at the critical film")
    number = table.write_load_number(writer, "C_cr", "C_{cr}", eccentricity, label)
    writer.remark(
        _("With the same load and oil, the load number is inversely proportional to speed.")
    )
    speed, working = Ref("n"), Ref("C_F")
    writer.find(
        "n_cr",
        "n_{cr}",
        RPM,
        speed * working / number,
        _("Speed at which the film becomes whole"),
        1.2,
        mistakes={speed * number / working: _("A lower speed gives a greater load number.")},
    )


def _write_start(writer: DataWriter) -> None:
    writer.remark(_("At rest the journal lies on the bush, and it starts in boundary friction."))
    moment = heat.write_moment(
        writer, "M_start", "M_0", Ref("f_start"), _("Moment of friction at starting")
    )
    label = _("Ratio of the starting moment to the running one")
    writer.find("start_ratio", "λ", NUMBER, moment / Ref("M_f"), label, 0.5)


def statement(given: Given, film: Film) -> list[Text]:
    sentences = [
        _(
            "A journal bearing has the clearance $Δ$ on its diameter, and oil of viscosity $μ$. "
            "Its load number is $C_F = p·ψ^2/(μ·ω)$, where $ψ = Δ/d$. Interpolate the table "
            "linearly; $χ$ is the relative eccentricity. The film's safety factor is "
            "$S = h_{min}/(R_{z1} + R_{z2})$."
        )
    ]
    if not given.F_N:
        sentences.append(_("Find the greatest load at which $S = [S]$."))
    elif not given.n_rpm:
        sentences.append(_("Find the least speed at which $S = [S]$."))
    elif not film.viscosity:
        sentences.append(_("Find the least viscosity at which $S = [S]$."))
    else:
        sentences.append(_("Find the least film and the regime of friction."))
    if film.exact_friction:
        friction = _(
            "Find the coefficient of friction by Petrov's formula $π·μ·ω/(p·ψ)$, and as $C_T·ψ$. "
            "From the second, find the moment of friction and the power lost."
        )
    else:
        friction = _(
            "Taking the film as whole, find the coefficient of friction by Petrov's formula "
            "$π·μ·ω/(p·ψ)$, and then its moment and the power lost."
        )
    sentences.append(friction)
    if film.lift_off:
        sentences.append(_("At what speed is $S = 1$, with the same load and oil?"))
    if film.f_start:
        sentences.append(
            _(
                "The coefficient at starting is $f_0$. Find that moment, and its ratio to the "
                "running one."
            )
        )
    return sentences
