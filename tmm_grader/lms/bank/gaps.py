"""A step as a gap of a cloze question.

Moodle reports none of these faults, and several leave the key in the visible text: a weight that is
not whole, a lower-case type, a decimal comma, or an unescaped brace in feedback.
"""

import re
from collections.abc import Iterator

from problems.marking.ranges import marked_ranges
from problems.sheet.model import Choice, Number, Sheet
from problems.text import Language, Text

_SPECIAL = re.compile(r"""[{}~#\\/"=%*]""")


def gap(sheet: Sheet, step: Number | Choice, weight: int, language: Language) -> str:
    if isinstance(step, Number):
        return f"{{{weight}:NUMERICAL:{'~'.join(_numbers(sheet, step, language))}}}"
    # A dropdown shows markup as it is, so options with symbols get radio buttons.
    kind = (
        "MULTICHOICE_V" if any("$" in option.label.en for option in step.options) else "MULTICHOICE"
    )
    options = (
        "=" * (option.key == step.value or sheet.is_unreadable(step))
        + _escaped(option.label, language)
        + _feedback(option.hint, language)
        for option in step.options
    )
    return f"{{{weight}:{kind}:{'~'.join(options)}}}"


def _numbers(sheet: Sheet, step: Number, language: Language) -> Iterator[str]:
    for value, tolerance, mark in marked_ranges(sheet, step):
        earned = mark.points - (mark.deduction.points if mark.deduction else 0)
        share = "=" if earned == step.points else f"%{round(100 * earned / step.points)}%"
        if earned or mark.feedback:
            # The middle is rounded for the student to read, and the range grows by as much.
            middle = float(f"{value:.5g}")
            span = f"{middle:.12g}:{(tolerance + abs(middle - value)) * (1 + 1e-5):.6g}"
            yield share + span + _feedback(mark.feedback, language)


def _feedback(text: Text | None, language: Language) -> str:
    return f"#{_escaped(text, language)}" if text else ""


def _escaped(text: Text, language: Language) -> str:
    """Moodle decodes entities once on import. Backslashes would stay in the text."""
    html = re.sub(r"</?(span|i)\b[^>]*>", "", text.html(language)).replace("&", "&amp;")
    return _SPECIAL.sub(lambda found: f"&#{ord(found[0])};", html)
