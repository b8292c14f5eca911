"""A sheet's worked solution, line by line, for a template."""

from collections.abc import Iterator
from dataclasses import dataclass
from fnmatch import fnmatchcase

from problems.sheet.model import (
    Choice,
    Construction,
    Curve,
    Equation,
    Figure,
    Heading,
    Number,
    Prose,
    Remark,
    Sheet,
)
from problems.sheet.worked import closing_answers, is_printed, named_key, numbers_of, working
from problems.text import Text, _, join, with_indices
from tmm_grader.pages import language


@dataclass(frozen=True)
class SolutionLine:
    heading: Text | None = None
    text: Text | None = None
    latex: tuple[str, ...] = ()
    inline: Text | None = None  # the same formula as text
    key_points: tuple[Text, ...] = ()
    begins_stage: bool = False
    figures: tuple[Figure, ...] = ()
    label: Text | None = None  # what the formula finds
    plan: Construction | None = None  # that the following lines build
    finds: str = ""  # a point of it


def solution_lines(sheet: Sheet, last_heading: Text | None = None) -> Iterator[SolutionLine]:
    numbers, spoken_in = numbers_of(sheet), language.current()
    figures = sheet.solution_figures
    spoken_of = {
        line.figure: tuple(one for one in figures if fnmatchcase(one.name, line.figure))
        for line in sheet.lines
        if isinstance(line, Remark)
    }
    placed = {one.name for found in spoken_of.values() for one in found}
    yield SolutionLine(figures=tuple(one for one in figures if one.name not in placed))
    for line in sheet.lines:
        match line:
            case Heading(text, stage):
                yield SolutionLine(heading=text, begins_stage=bool(stage))
            case Remark(text, name, finds):
                yield SolutionLine(text=text, figures=spoken_of[name], finds=finds)
            case Construction():
                yield SolutionLine(plan=line)
            case Equation(latex, spoken):
                spelled = with_indices(latex, spoken_in, latex=True)
                yield SolutionLine(latex=(spelled,), inline=spoken)
            case Curve():
                continue
            case Prose():
                question = [line.label] if line.label and len(sheet.steps) > 1 else []
                text = join([*question, _("A full answer covers:")], " ")
                shown = (line.model_figure,) if line.model_figure else ()
                yield SolutionLine(text=text, key_points=line.key_points, figures=shown)
            case Number(kind="given" | "measured") | Choice(is_told=True):
                continue
            case Number() if line.symbol and is_printed(line.formula):
                worked = working(line, numbers, spoken_in)
                yield SolutionLine(latex=worked.latex, inline=worked.inline, label=line.label)
            case Number(label=Text() as label) if line.symbol:
                yield SolutionLine(text=join([label, named_key(line)], ": "))
            case Choice() if line.figure or line.has_figure_options:
                right = (line.figure, line.option(line.value).figure)
                yield SolutionLine(text=named_key(line), figures=tuple(filter(None, right)))
            case Number() | Choice():
                yield SolutionLine(text=named_key(line))
    if finals := closing_answers(sheet):
        yield SolutionLine(
            heading=last_heading or _("Answer"),
            text=join([join(finals, "; "), "."], ""),
            begins_stage=True,
        )
