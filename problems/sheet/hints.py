"""Hints for a step, taken from the worked solution. Each tells more than the one before."""

from itertools import pairwise

from problems.sheet.model import Choice, Construction, Curve, Heading, Number, Remark, Sheet, Step
from problems.sheet.worked import in_symbols, is_printed, key_text, named_key, numbers_of, working
from problems.text import Language, Text, _, join, symbol


def hints(sheet: Sheet, step: Step, language: Language) -> list[Text]:
    """The last one is the answer, unless that is a table or a plan."""
    match step:
        case Construction():
            rules = (
                (target, [*filter(None, [target.reason]), *(one.reason for one in target.loci)])
                for target in step.targets
            )
            return [
                join([symbol(target.symbol), join(said, "; ")], ": ")
                for target, said in rules
                if said
            ]
        case Curve():
            return [_("Work the formulas of the steps above again for each angle.")]
        case Number() if step.symbol and is_printed(step.formula):
            numbers = numbers_of(sheet)
            formula, whole = in_symbols(step, numbers, language), working(step, numbers, language)
            return [*_remarks(sheet, step), formula, whole.inline]
        case Number():
            return [*_remarks(sheet, step), named_key(step)]
        case Choice():
            return [*_remarks_on_choice(sheet, step), named_key(step)]
    return []


def explanation(sheet: Sheet, step: Step) -> Text | None:
    """Why a theory question has its answer. There a remark follows its step, and tells the key."""
    if sheet.figures:
        return None
    for line, after in pairwise(sheet.lines):
        if line is step and isinstance(after, Remark):
            return after.text
    return None


def _remarks_on_choice(sheet: Sheet, step: Choice) -> list[Text]:
    """A solution explains a kind of choice once, before the first of them.

    A remark that stands for a step's line tells its answer, so it is no hint.
    """
    if step.is_told:
        first = next(one for one in sheet.steps if one.is_told)
        assert isinstance(first, Choice)
        return [said for said in _remarks(sheet, first) if key_text(first).en not in said.en]
    if own := _remarks(sheet, step):
        return own
    if step.direction_of:
        return _opening_remark(sheet, step)
    if step.skill:
        return _remarks(sheet, next(one for one in sheet.steps if one.skill == step.skill))
    return []


def _opening_remark(sheet: Sheet, step: Step) -> list[Text]:
    """The one that follows the heading above this step, if there is one."""
    said: list[Text] = []
    for line, after in pairwise(sheet.lines):
        if line is step:
            break
        if isinstance(line, Heading):
            said = [after.text] if isinstance(after, Remark) and not after.figure else []
    return said


def _remarks(sheet: Sheet, step: Step) -> list[Text]:
    """What a problem's solution says between the step before and this one."""
    if not sheet.figures:
        return []
    said: list[Text] = []
    for line in sheet.lines:
        if line is step:
            break
        if isinstance(line, Heading) or (isinstance(line, Step) and line.is_asked):
            said = []
        elif isinstance(line, Remark) and not line.figure:
            said.append(line.text)
    return said[-2:]
