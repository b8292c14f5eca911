"""Reading the answer to a step, and saying back how it was read. Neither uses the key."""

import re
from dataclasses import replace

from problems.sheet.board import rebuild
from problems.sheet.model import Choice, Construction, Curve, Number, Option, Prose, Step
from problems.sheet.sketches import MAX_SKETCH_LENGTH, Written
from problems.sheet.tables import read_table
from problems.sheet.typed import MAX_LENGTH, TypedNumber, read_number, refuse_longer, tidy
from problems.sheet.units import UNITS, has_label
from problems.text import LANGUAGES, Refusal, Text, _, format_number, join

MAX_PROSE_LENGTH = 20_000


def is_blank(text: str) -> bool:
    return not tidy(text)


def read_value(step: Number, text: str) -> TypedNumber:
    typed = read_number(text, UNITS[step.unit])
    return replace(typed, value=abs(typed.value)) if step.is_magnitude else typed


def read_option(step: Choice, text: str) -> Option:
    refuse_longer(text.strip(), MAX_LENGTH)
    typed = _folded(text)
    for option in step.options:
        labels = (option.label.plain(language) for language in LANGUAGES)
        if typed in map(_folded, (option.key, *option.aliases, *labels)):
            return option
    options = join(option.label for option in step.options)
    raise Refusal(_("Choose one of: %(options)s.", options=options))


def with_unit(value: float, unit: str, digits: int = 4) -> Text:
    number = Text(*(format_number(value, language, digits) for language in LANGUAGES))
    space = "\N{NO-BREAK SPACE}" if has_label(unit) and unit != "°" else ""
    return join([number, UNITS[unit].label], space)


def echo(step: Step, text: str) -> Text | None:
    """What to show under a field, if anything. Raises `Refusal` for unreadable text."""
    if is_blank(text):
        return None
    match step:
        case Prose():
            written = Written.read(text)
            refuse_longer(written.words, MAX_PROSE_LENGTH)
            refuse_longer(written.strokes, MAX_SKETCH_LENGTH)
            return None
        case Curve():
            return _("Rows read: %(count)s", count=len(read_table(text, step).rows))
        case Construction():
            built = rebuild(text, step.kit)
            if built.scale is None:  # it is marked all the same, but this would cost a point of it
                raise Refusal(_("Type the plan's scale factor above the board."))
            return _(
                "Points named: %(count)s of %(total)s",
                count=len(built.named),
                total=len(step.kit.names),
            )
        case Choice():
            read_option(step, text)
            return None
        case Number():
            return _echo_number(step, read_number(text, UNITS[step.unit]).value)


def _echo_number(step: Number, value: float) -> Text:
    if value < 0 and step.is_magnitude:
        magnitude = with_unit(-value, step.unit, digits=7)
        return _("Read as %(value)s: the magnitude is asked, without a sign.", value=magnitude)
    shown = with_unit(value, step.unit, digits=7)
    if step.kind == "count" and not value.is_integer():
        return _("Read as %(value)s, but a whole number is expected.", value=shown)
    return _("Read as %(value)s", value=shown)


def _folded(text: str) -> str:
    return re.sub(r"[\s_.-]", "", tidy(text).casefold().replace("ё", "е"))
