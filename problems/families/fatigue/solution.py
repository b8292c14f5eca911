"""The sheet: the cycles, and then the safety factors or the life."""

from decimal import Decimal

from problems.families.fatigue import cycle, life
from problems.families.fatigue.cycle import Stress
from problems.families.fatigue.given import Given
from problems.kits.conditions import write_condition
from problems.sheet.formula import Formula, Ref, least, root
from problems.sheet.model import Sheet
from problems.sheet.units import MEGAPASCAL, NUMBER
from problems.sheet.writer import DataWriter
from problems.text import Text, _, join, symbol

TITLE = _("Resistance to fatigue")


def solve(given: Given, points: Decimal) -> Sheet:
    given.check()
    writer, stresses, warning = DataWriter(), cycle.stresses_of(given), None
    cycle.write_data(writer, given)
    if given.life:
        life.write_data(writer, given.life)
    if given.yield_MPa:
        writer.datum("yield", f"{stresses[0].letter}_{{yield}}", MEGAPASCAL, given.yield_MPa)
    if given.s_allowed:
        writer.datum("s_allowed", "[s]", NUMBER, given.s_allowed)
    for stress in stresses:
        writer.heading(_("Normal stresses") if stress.key == "sigma" else _("Shear stresses"))
        cycle.write_cycle(writer, given, stress)
        cycle.write_endurance_limit(writer, given, stress)
        if given.life:
            warning = life.write(writer, given.life, stress)
        else:
            _write_safety_factor(writer, given, stress)
    if given.is_combined:
        _write_combined(writer)
    weakest: Formula = Ref("s")
    if given.yield_MPa:
        weakest = least(weakest, _write_yielding(writer, stresses[0]))
    if given.s_allowed:
        _write_check(writer, weakest)
    statement = _statement(given, stresses)
    return Sheet(TITLE, statement, writer.finish(points), tuple(writer.data), warning=warning)


def _write_safety_factor(writer: DataWriter, given: Given, stress: Stress) -> None:
    limit, amplitude = stress.ref("limit"), stress.ref("a")
    writer.remark(
        _("The safety factor tells how many times the whole cycle can grow before it is limiting."),
    )
    reduced = stress.ref("K_D") * amplitude
    mistakes: dict[Formula, Text] = {
        limit / amplitude: _("The limit of the part is needed, not that of the specimen.")
    }
    by_specimen: Formula = limit / reduced
    if stress.mean_counts:
        by_specimen = limit / (reduced + stress.ref("psi") * stress.ref("m"))
        mistakes[limit / reduced] = _("The mean stress was left out.")
        mistakes[stress.ref("limit_D") / stress.ref("max")] = _(
            "The endurance limit is compared with the amplitude, not with the greatest stress."
        )
    by_part = stress.ref("limit_D") / stress.equivalent
    if given.is_combined:
        key, name, formula = f"s_{stress.key}", f"s_{stress.letter}", by_specimen
        label = _("Safety factor for %(stress)s alone", stress=symbol(stress.letter))
    else:
        key, name, formula, label = "s", "s", by_part, _("Safety factor against fatigue")
    writer.find(
        key, name, NUMBER, formula, label, 1.5, mistakes=mistakes, other_ways=(by_part, by_specimen)
    )
    writer.remark(
        _("On the diagram it is the ratio of the distances of $L$ and $P$ from the origin."),
        figure=f"limits-{stress.key}",
    )


def _write_combined(writer: DataWriter) -> None:
    normal, shear = Ref("s_sigma"), Ref("s_tau")
    writer.heading(_("Both stresses together"))
    writer.remark(_("By the Gough–Pollard relation, $1/s^2 = 1/s_σ^2 + 1/s_τ^2$."))
    writer.find(
        "s",
        "s",
        NUMBER,
        normal * shear / root(normal**2 + shear**2),
        _("Safety factor against fatigue"),
        1.5,
        mistakes={
            normal * shear / (normal + shear): _(
                "It is the squares of the reciprocals that add up."
            ),
            least(normal, shear): _("Together the stresses are more dangerous than either alone."),
        },
    )


def _write_yielding(writer: DataWriter, stress: Stress) -> Ref:
    peak: Formula = stress.ref("a" if stress.is_symmetric else "max")
    if sum(stress.loads) < 0:
        peak = abs(stress.ref("min"))
    writer.remark(_("Yielding depends on the greatest nominal stress, however seldom it comes."))
    return writer.find(
        "s_yield",
        "s_{yield}",
        NUMBER,
        Ref("yield") / peak,
        _("Safety factor against yielding"),
        1.1,
        mistakes={Ref("yield") / stress.ref("a"): _("The mean stress was left out.")},
    )


def _write_check(writer: DataWriter, factor: Formula) -> None:
    writer.remark(_("No safety factor may be less than the required one."))
    if write_condition(writer, "strong", _("Is it strong enough?"), Ref("s_allowed"), factor):
        writer.remark(_("The section has the margin that is required."))
    else:
        writer.remark(_("The section needs a larger diameter or fillet, or a hardened surface."))


def _statement(given: Given, stresses: list[Stress]) -> Text:
    sentences = [_("A round steel part is checked at the fillet where its diameter is $d$.")]
    if given.bending:
        sentences.append(_("The dimension $x$ locates this section."))
    if given.axial_N:
        sentences.append(
            _("The axial force varies from $F_{min}$ to $F_{max}$; tension is positive.")
        )
    elif given.bending and given.bending.F_min_N is None:
        sentences.append(_("The part rotates under a constant force $F$."))
    elif given.bending:
        sentences.append(
            _("The part does not rotate. The force varies from $F_{min}$ to $F_{max}$.")
        )
    if given.torque_Nm:
        sentences.append(_("The torque in the section varies from $T_{min}$ to $T_{max}$."))
    # Textbooks combine the factors in different ways, so the statement fixes one.
    letter = stresses[0].letter
    sentences.append(
        _(
            "Concentration, size and roughness reduce the endurance limit by the factor "
            "%(factor)s.",
            factor=symbol(f"K_{{{letter}D}} = K_{letter}/K_d + 1/K_F − 1"),
        )
    )
    if given.is_combined:
        sentences.append(_("The same holds for $τ$."))
    if counted := [stress.letter for stress in stresses if stress.mean_counts]:
        formula = symbol("σ_a + ψ_σ·σ_m/K_{σD}".replace("σ", counted[0]))
        sentences.append(_("A cycle is equivalent to the amplitude %(formula)s.", formula=formula))
    if sum(stresses[0].loads) < 0:
        sentences.append(_("Neglect a compressive mean stress."))
    if given.is_combined:
        sentences.append(_("Find the safety factors for each stress and for both together."))
    else:
        sentences.append(
            _("Find the parameters of the stress cycle and the part's endurance limit.")
        )
        sentences += life.statement(given.life) if given.life else [_("Find the safety factor.")]
    if given.yield_MPa:
        name = symbol(f"{letter}_{{yield}}")
        sentences.append(_("Find it also against the yield stress %(name)s.", name=name))
    if given.s_allowed:
        sentences.append(_("Check the strength."))
    return join(sentences, " ")
