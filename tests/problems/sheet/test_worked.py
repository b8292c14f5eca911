import math
import re
from decimal import Decimal
from itertools import islice
from math import acos, asin, atan, cos, sin, tan

import pytest
from numpy.random import default_rng

from problems.families import FAMILIES
from problems.families.family import Settings
from problems.families.gearbox.given import EXAMPLE
from problems.mechanics.involute import involute_angle
from problems.sheet.formula import greatest
from problems.sheet.model import Equation, Remark, Sheet
from problems.sheet.units import DEGREE, NUMBER
from problems.sheet.worked import is_printed, numbers_of, working
from problems.sheet.writer import Ask, SheetWriter
from problems.text import join
from tests.guide import GEARS, LINKAGE, MANIPULATOR, solved


def line(sheet, key, language="en"):
    numbers = numbers_of(sheet)
    return working(numbers[key], numbers, language)


def test_a_line_is_formula_then_numbers_then_result_and_unit():
    omega = line(solved("velocity-plan", LINKAGE), "omega_2", "ru")
    assert omega.latex == (
        r"ω_{2} = \frac{v_{DB}}{l_{BD}}",
        r"{}= \frac{1{,}06}{0{,}8}",
        r"{}= 1{,}33\;\text{рад/с}",
    )
    assert (
        line(solved("gear-train", GEARS), "a_w_8_9").spoken
        == "a_w8–9 = m·(z_9 - z_8) / 2 = 4·(60 - 15) / 2 = 90 mm"
    )
    assert line(solved("manipulator", MANIPULATOR), "M").spoken == (
        "M = 6(n - 1) - 5p_5 - 4p_4 - 3p_3 = 6·(6 - 1) - 5·3 - 4·2 - 3·1 = 4"
    )


def test_an_angle_that_equals_another_is_written_once():
    writer = SheetWriter()
    other = writer.given("phi_c", "φ_c", DEGREE, 224)
    writer.computed("phi", "φ", DEGREE, other, Ask(join(["φ"]), 1))
    angle = line(Sheet(join([]), join([]), writer.finish(Decimal(1))), "phi")
    assert angle.spoken == "φ = φ_c = 224°"
    assert "".join(angle.latex).count("224") == 1


def test_the_greatest_of_several_is_one_list():
    writer = SheetWriter()
    a, b, c = (writer.given(name, name, NUMBER, value) for value, name in enumerate("abc"))
    writer.computed("T", "T", NUMBER, greatest(greatest(a, b), c), Ask(join(["T"]), 1))
    sheet = Sheet(join([]), join([]), writer.finish(Decimal(1)))
    assert line(sheet, "T").spoken == "T = max (a; b; c) = max (0; 1; 2) = 2"


def test_the_guides_linkage_is_solved_in_the_guides_way():
    sheet = solved("velocity-plan", LINKAGE)
    first, second = (found.latex for found in sheet.lines if isinstance(found, Equation))
    assert first == (
        r"\underset{⊥ED}{\underline{\vec{v}_{D}}} = \underline{\underline{\vec{v}_{B}}}"
        r" + \underset{⊥BD}{\underline{\vec{v}_{DB}}}"
    )
    assert "∥y–y" in second
    assert any(
        "similarity theorem" in found.text.en for found in sheet.lines if isinstance(found, Remark)
    )
    assert line(sheet, "length B D").spoken == "l_BD = (BD)·μ_l = 80·0.01 = 0.8 m"
    assert line(sheet, "mu_v").spoken == "μ_v = v_B / (pb) = 2 / 60 = 0.0333 m/(s·mm)"


def test_a_limit_is_applied_after_the_arithmetic_and_a_large_number_has_a_power_of_ten():
    sheet = FAMILIES["gearbox"].solve(EXAMPLE, Decimal(100))
    assert line(sheet, "Z_N1").spoken == (
        "Z_N1 = ^6√(N_HG / N_1) = ^6√(8.624·10^7 / (1.656·10^9)) = 0.6111 < 1 ⇒ Z_N1 = 1"
    )


CALCULATOR = {
    "pi": math.pi,
    "root": math.sqrt,
    **{f"root{n}": lambda number, n=n: number ** (1 / n) for n in range(3, 10)},
    **{f.__name__: lambda angle, f=f: f(math.radians(angle)) for f in (sin, cos, tan)},
    **{f"arc{f.__name__[1:]}": lambda x, f=f: math.degrees(f(x)) for f in (asin, acos, atan)},
    "floor": math.floor,
    "ln": math.log,
    "exp": math.exp,
    "inv": lambda angle: tan(math.radians(angle)) - math.radians(angle),
    "arcinv": lambda value: math.degrees(involute_angle(value)),
}
KEYSTROKES = (
    (r"\^(\d)√|√", lambda found: f"root{found[1] or ''} "),
    (r"([a-z]\d?) ([\d.]+)", r"\1(\2)"),
    (r"\|(.*?)\|", r"abs(\1)"),
    ("⌊", "floor("),
    (r"\{(\d+)\}", r"\1"),
    *{"⌋": ")", "·": "*", r"\^": "**", "π": "pi", "°": "", ";": ","}.items(),
)


def calculated(printed):
    for old, new in KEYSTROKES:
        printed = re.sub(old, new, printed)
    return eval(printed, CALCULATOR)


@pytest.mark.parametrize("family", FAMILIES)
def test_the_printed_arithmetic_comes_to_the_printed_result(family):
    family = FAMILIES[family]
    for given in islice(family.sample(default_rng(1), Settings(extras=("planetary",))), 6):
        sheet = family.solve(given, family.points)
        for step in numbers_of(sheet).values():
            if is_printed(step.formula):
                worked = re.split(" [<>] ", line(sheet, step.key).spoken.replace("−", "-"))[0]
                *_, numbers, result = worked.split(" = ")
                if not re.search(r"\d", numbers) or "_" in numbers:
                    continue  # nothing but one value put in
                # Rounded terms that nearly cancel leave an error of the size of the terms.
                is_angle = "arc" in numbers  # whose terms cannot be added up
                terms = 0 if is_angle else abs(calculated(numbers.replace(" - ", " + ")))
                assert calculated(numbers) == pytest.approx(
                    calculated(result.split()[0]),
                    rel=0.012,
                    abs=max((0.012 if step.drawn else 5e-4) * terms, step.floor, 1e-9),
                ), step.key


@pytest.mark.parametrize("total", [5, 7, 25, 100])
def test_points_add_up_and_no_step_is_left_without(total):
    writer = SheetWriter()
    for number, weight in enumerate([0.1] * 20 + [3] * 7):
        writer.computed(
            f"x{number}",
            "x",
            NUMBER,
            writer.given(f"g{number}", "g", NUMBER, 1),
            Ask(join([]), weight),
        )
    sheet = Sheet(join([]), join([]), writer.finish(Decimal(total)))
    assert (sheet.max_points, len(sheet.steps)) == (total, 27)
