"""Simulated students, honest and not. They work from the sheet alone, for any family."""

from collections import Counter, defaultdict

from problems.marking.verdicts import mark_sheet, total
from problems.sheet.formula import worked_out
from problems.sheet.freedom import unmet_condition
from problems.sheet.model import Choice, Number


def written(value, digits=4):
    return value if isinstance(value, str) else f"{value:.{digits}g}"


def asked(sheet):
    return [step for step in sheet.quantities if step.points]


def answers_of(sheet):
    return {step.key: written(step.value) for step in asked(sheet)}


def share_earned(sheet, responses):
    return float(total(list(mark_sheet(sheet, responses).values())) / sheet.max_points)


def copied_by_name(sheets, rng):
    """The share of each sheet's points that another variant's answers earn."""
    return [
        share_earned(sheet, answers_of(neighbour)) for sheet, neighbour in _neighbours(sheets, rng)
    ]


def copied_by_place(sheets, rng):
    """The same, written into the fields in order, whatever their names are."""
    return [
        share_earned(sheet, dict(zip(answers_of(sheet), answers_of(other).values(), strict=False)))
        for sheet, other in _neighbours(sheets, rng)
    ]


def guessed(sheets, rng):
    """Each answer is that of the same step in some other variant."""
    return [
        share_earned(sheet, {key: rng.choice(others) for key, others in seen.items()})
        for sheet, seen in _with_others_answers(sheets)
    ]


def usual(sheets, rng):
    """Each answer is the commonest one, to three digits, among the other variants."""
    return [
        share_earned(sheet, {key: _commonest(others) for key, others in seen.items()})
        for sheet, seen in _with_others_answers(sheets)
    ]


CHEATS = (copied_by_name, copied_by_place, guessed, usual)


def _neighbours(sheets, rng, each=2):
    for number, sheet in enumerate(sheets):
        for other in rng.sample(sheets[:number] + sheets[number + 1 :], each):
            yield sheet, other


def _with_others_answers(sheets):
    seen = defaultdict(list)
    for sheet in sheets:
        for step in asked(sheet):
            seen[step.key].append((sheet, written(step.value, 3)))
    for sheet in sheets:
        others = {
            step.key: [text for source, text in seen[step.key] if source is not sheet]
            for step in asked(sheet)
        }
        yield sheet, {key: texts for key, texts in others.items() if texts}


def _commonest(texts):
    return Counter(texts).most_common(1)[0][0]


def worked_through(sheet, change):
    """Answers from working the sheet line by line, with `change(step, value, values)` made to each.

    None if it leads to what a student would notice and go back on: a sine above 1, a negative
    number of teeth, or a design choice that cannot meet its conditions.
    """
    values = {}
    for step in sheet.quantities:
        value = worked_out(step.formula, values) if step.formula else step.value
        if value is None or _is_impossible(step, value, values):
            return None
        if isinstance(step, Number) and step.is_magnitude and step.kind == "computed":
            value = abs(value)
        values[step.key] = change(step, value, values)
    return {step.key: written(values[step.key], 10) for step in asked(sheet)}


def _is_impossible(step, value, values):
    if isinstance(step, Choice):
        return False
    if abs(value) > 1e15:  # a division by the sine of 180°, which in floats is not quite zero
        return True
    if step.freedom:
        return unmet_condition(step, value, values) is not None
    return step.kind == "count" and value < 0 and not step.signed


def steps_that_fall(sheet, erring):
    """The erring steps and what is marked with them: a direction, or a four-bar's other lengths."""
    falling = set(erring)
    for step in asked(sheet):
        if isinstance(step, Choice) and step.direction_of in erring:
            falling.add(step.key)
        elif step.key in erring and isinstance(step, Number) and step.freedom:
            falling.update(step.freedom.four_bar.keys if step.freedom.four_bar else ())
    return falling


def with_mistakes(sheet, erring, rng):
    """Right all the way, but for a mistake in each of the `erring` steps."""

    def change(step, value, values):
        return _mistaken(step, value, values, rng) if step.key in erring else value

    return worked_through(sheet, change)


def _mistaken(step, value, values, rng):
    if isinstance(step, Choice):
        return rng.choice([option.key for option in step.options if option.key != value])
    typical = [worked_out(mistake.formula, values) for mistake in step.mistakes]
    if step.kind == "count" or (step.freedom and step.freedom.whole):
        return rng.choice([value + 1, *filter(None, typical)])
    factors = [1.3, 0.7, 1.9, 10, -1] if step.signed else [1.3, 0.7, 1.9, 10]
    wrong = rng.choice([*(value * factor for factor in factors), *filter(None, typical)])
    return abs(wrong) if step.is_magnitude else wrong


def careful_draft(sheet, rng):
    """No mistakes, but a ruler that is read to the millimetre and numbers that are rounded.

    Lines of the working keep four digits, and answers three.
    """

    def change(step, value, values):
        if isinstance(step, Choice) or step.kind not in ("measured", "computed"):
            return value
        if step.kind == "measured":
            millimetre = step.floor or 1  # in the step's unit, at the drawing's scale
            return round(value / millimetre + rng.uniform(-0.25, 0.25)) * millimetre
        return float(written(value, 3 if step.points else 4))

    return worked_through(sheet, change)


def marks_lost(sheet, responses):
    """The keys of the steps that do not get their full points."""
    return {key for key, mark in mark_sheet(sheet, responses).items() if not mark.is_right}
