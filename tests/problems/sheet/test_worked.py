import re
from decimal import Decimal

import pytest

from problems.families import FAMILIES
from problems.families.family import Settings
from problems.sheet.formula import Operation
from problems.sheet.model import Equation, Remark, Sheet
from problems.sheet.units import NUMBER
from problems.sheet.worked import numbers_of, working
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


def test_the_guides_linkage_is_solved_in_the_guides_way():
    sheet = solved("velocity-plan", LINKAGE)
    first, second = (found.latex for found in sheet.lines if isinstance(found, Equation))
    assert first == (
        r"\underset{⊥ED}{\underline{\vec{v}_{D}}} = \underline{\underline{\vec{v}_{B}}}"
        r" + \underset{⊥BD}{\underline{\vec{v}_{DB}}}"
    )
    assert "∥x–x" in second
    assert any(
        "similarity theorem" in found.text.en for found in sheet.lines if isinstance(found, Remark)
    )
    assert line(sheet, "length B D").spoken == "l_BD = (BD)·μ_l = 80·0.01 = 0.8 m"
    assert line(sheet, "mu_v").spoken == "μ_v = v_B / (pb) = 2 / 60 = 0.0333 m/(s·mm)"


@pytest.mark.parametrize("family", FAMILIES)
def test_the_printed_arithmetic_comes_to_the_printed_result(family):
    for seed in range(8):
        sheet = FAMILIES[family].generate([seed], Settings(extras=("planetary",))).sheet
        for step in numbers_of(sheet).values():
            if isinstance(step.formula, Operation):
                *_formula, numbers, result = (
                    line(sheet, step.key).spoken.replace("−", "-").split(" = ")
                )
                assert re.fullmatch(r"[-+/·^π(). \d]+", numbers)
                python = numbers.replace("·", "*").replace("^", "**").replace("π", "3.14159")
                # Rounded terms that nearly cancel leave an error of the size of the terms.
                terms = abs(eval(python.replace(" - ", " + "))) if step.drawn else 0
                assert eval(python) == pytest.approx(
                    float(result.split()[0]), rel=0.012, abs=0.012 * terms
                )


@pytest.mark.parametrize("family", FAMILIES)
def test_a_sheet_is_the_same_after_storage(family):
    sheet = FAMILIES[family].generate([1], Settings()).sheet
    assert Sheet.from_json(sheet.to_json()) == sheet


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
