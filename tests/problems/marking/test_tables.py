"""Tables of values: reading what programs print, and marking it against the curves."""

import numpy as np
import pytest

from problems import feedback
from problems.marking.verdicts import mark_sheet
from problems.sheet.tables import read_table
from problems.text import Refusal
from tests.guide import solved, typed_key

SHEET = solved("rapier-drive", {"z_1": 48, "z_2": 24, "module_mm": 3, "omega_H": 20})
TABLE = SHEET.steps[-1]
ANGLES = np.arange(0, 361, 10.0)


def rows(stroke=432, angles=ANGLES):
    turn, half = np.radians(angles), stroke / 2
    return np.column_stack(
        [angles, half * np.cos(turn), -0.02 * half * np.sin(turn), -0.4 * half * np.cos(turn)]
    )


def written(values, between=",", number="{:.4f}"):
    return "\n".join(between.join(map(number.format, row)) for row in values)


def in_blocks(values):
    return "".join(
        f"\n  Columns {k + 1} through {k + 8}\n\n{written(values[:, k : k + 8], '   ')}\n"
        for k in range(0, values.shape[1], 8)
    )


def marked(values, **answers):
    return mark_sheet(SHEET, answers | {"table": written(values)})["table"]


FORMS = {
    "csv": written(rows()),
    "csv with a heading": "\ufeffphi,x,v,a\r\n" + written(rows()).replace("\n", "\r\n") + "\r\n",
    "comma and space": written(rows(), ", "),
    "decimal comma": "φ;x;v;a\n" + written(rows(), ";").replace(".", ","),
    "decimal comma, quoted": written(rows(), "|", '"{:.4f}"').replace(".", ",").replace("|", ","),
    "from a spreadsheet": written(rows(), "\t").replace(".", ",").replace("-", "−"),
    "decimal comma and spaces": written(rows(), "  ").replace(".", ","),
    "save -ascii": written(rows(), "   ", "{:.7e}"),
    "displayed": f">> T\n\nT =\n\n{written(rows(), '   ')}\n\n>> ",
    "with a common factor": f"T =\n\n   1.0e+02 *\n\n{written(rows() / 100, '   ')}",
    "in rows, in blocks": f"ans =\n{in_blocks(rows().T)}",
    "a table object": f"T =\n  37×4 table\n phi  x  v  a\n ___  _  _  _\n{written(rows(), '  ')}",
    "backwards": written(rows()[::-1]),
}


@pytest.mark.parametrize("form", FORMS)
def test_what_programs_write_is_read_and_right(form):
    assert read_table(FORMS[form], TABLE).rows == pytest.approx(rows(), abs=0.006)
    assert mark_sheet(SHEET, {"table": FORMS[form]})["table"].verdict == "correct"


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("see my report", "no rows of numbers"),
        (written(rows()[:, :3]), "Columns found: 3"),
        (written(rows()[:20]), "from 0 to 360°"),
        (written(rows()[::3]), "at most 15°"),
        (written(rows() * [np.pi / 180, 1, 1, 1]), "radians"),
        (written(rows()).replace("\n30.0000,", "\n30.0000,NaN,"), "Line 4 has something"),
        (written(rows()).replace("\n30.0000,", "\noops\n30.0000,"), "Line 4 has something"),
        ("NaN" + written(rows())[6:], "Line 1 has something"),
        (written(rows()).replace("\n30.0000,", "\n"), "Line 4 has another number"),
        (written(rows()).replace("\n30.0000,", "\n1e999,"), "finite numbers"),
        (written(rows(angles=np.linspace(0, 360, 2500))), "at most 2000 rows"),
        ("1," * 150_000, "200"),
    ],
    ids=lambda value: value[:24],
)
def test_an_unreadable_table_is_refused_by_its_cause(text, words):
    with pytest.raises(Refusal) as refusal:
        read_table(text, TABLE)
    assert words in refusal.value.cause.plain("en")


def test_the_feedback_names_the_column_and_where_it_first_departs():
    values = rows()
    values[ANGLES > 180, 2] *= -1
    mark = marked(values)
    assert mark.verdict == "wrong"
    assert float(mark.points) == pytest.approx(float(TABLE.points) * 2 / 3, abs=0.1)
    assert all(part in mark.feedback.plain("en") for part in ("v_M", ": 17,", "190°"))
    hidden, shown = (feedback.figures(SHEET, TABLE, mark, with_key=key) for key in (False, True))
    assert len(shown) == 3
    assert all(
        len(one.svg) > len(other.svg) + 1000 for one, other in zip(shown, hidden, strict=True)
    )


def test_a_table_follows_from_the_students_own_dimensions():
    own = {"stroke": "216", "v_max": "2.16", "a_max": "43.2"}
    assert marked(rows(216), **own).verdict == "follow_through"
    assert marked(rows(216)).verdict == "wrong"
    assert marked(rows(0), stroke="0").verdict == "wrong"


def test_a_curve_that_hardly_varies_must_still_have_its_shape():
    given = {"can_m": 0.5, "sliver_m": 0.002, "speed_m_s": 5, "over_centre": False}
    sheet = solved("coiler", given, same_way=True)
    values = read_table(typed_key(sheet)["table"], sheet.steps[-1]).rows
    values[:, 2] = 5
    assert mark_sheet(sheet, {"table": written(values)})["table"].verdict == "wrong"


def test_at_a_jump_the_value_on_either_side_is_right():
    sheet = solved("cam", {"H_mm": 100, "phases_deg": [45, 30, 90, 15, 60, 60, 60]})
    values = read_table(typed_key(sheet)["table"], sheet.steps[-1]).rows
    assert values[3, (0, 3)].tolist() == [45, 0]
    values[3, 3] = values[2, 3]
    assert mark_sheet(sheet, {"table": written(values)})["table"].verdict == "correct"


def test_a_large_common_factor_does_not_widen_the_tolerance():
    text = "1.0e+06 *\n" + written(rows(stroke=460) / 1e6, " ", "{:.12f}")
    assert mark_sheet(SHEET, {"table": text})["table"].points == 0
