"""The reference explanatory note: a sheet's solution with its parts numbered, and its PDF."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass

from django.template.loader import render_to_string

from problems.drawing import frames
from problems.drawing.svg import to_svg
from problems.sheet.model import Figure, Sheet
from problems.text import Text, _, join
from tmm_grader.coursework.models import Work
from tmm_grader.pages import language
from tmm_grader.pages.solutions import SolutionLine, solution_lines
from tmm_grader.printing import pdf


@dataclass(frozen=True)
class Part:
    """A heading of `level` 1 or 2, a formula, a figure, or else a paragraph."""

    text: Text | None = None
    number: str = ""
    level: int = 0
    latex: tuple[str, ...] = ()
    figure: Figure | None = None


def parts(sheet: Sheet) -> Iterator[Part]:
    """Formulas and figures are numbered within their section."""
    section, counts, is_under_a_label = 0, Counter[str](), False

    def number(of: str) -> str:
        counts[of] += 1
        return f"{section}.{counts[of]}"

    for line in _lines(sheet):
        if line.heading and line.begins_stage:
            section, counts = section + 1, Counter()
            yield Part(line.heading, str(section), level=1)
        elif line.heading:
            yield Part(line.heading, number("heading"), level=2)
        figures = [(figure, number("figure")) for figure in line.figures]
        if line.text or figures:
            see = [_("See figure %(number)s.", number=shown) for _figure, shown in figures]
            yield Part(join([*filter(None, [line.text]), *see], " "))
        if line.label:
            yield Part(join([line.label, ":"], ""))
        elif line.latex and is_under_a_label:  # or it would seem to be the last label's
            yield Part(_("Intermediate values:"))
        is_under_a_label = bool(line.label)
        if line.latex:
            yield Part(number=number("formula"), latex=line.latex)
        for figure, shown in figures:
            caption = _("Figure %(number)s – %(caption)s", number=shown, caption=figure.caption)
            yield Part(caption, shown, figure=figure)


def _lines(sheet: Sheet) -> Iterator[SolutionLine]:
    yield SolutionLine(heading=_("The task and its data"), begins_stage=True, text=sheet.statement)
    if sheet.warning:
        yield SolutionLine(text=sheet.warning)
    yield SolutionLine(
        text=_("Data: %(data)s.", data=join(sheet.data, "; ")), figures=sheet.figures
    )
    if "" in sheet.stages:
        yield SolutionLine(heading=_("Calculation"), begins_stage=True)
    yield from solution_lines(sheet, _("Results"))


def title_block(work: Work, *, of_note: bool = False) -> frames.TitleBlock:
    spoken_in, course = language.current(), work.assessment.course
    number = re.sub(r"\d+", lambda digits: digits[0].zfill(2), work.code or "0").replace("/", ".")
    designation = (
        _("TMM %(number)s.00 EN", number=number)
        if of_note
        else _("TMM %(number)s.01", number=number)
    )
    return frames.TitleBlock(
        spoken_in,
        designation.plain(spoken_in),
        work.sheet.title.plain(spoken_in),
        ", ".join(filter(None, [course.institution, work.group.name])),
    )


def as_pdf(work: Work) -> bytes:
    block = title_block(work, of_note=True)

    def borders(count: int) -> str:
        """The title page is sheet 1, and has no frame."""
        drawn = (
            frames.framed(frames.A4, "2" if sheet == 2 else "2a", block, sheet, count)
            for sheet in range(2, count + 1)
        )
        context = {"pages": [to_svg(one, paper="none") for one in drawn], "paper": "a4"}
        return render_to_string("coursework/documents/whole_pages.html", context)

    context = {"work": work, "assessment": work.assessment, "parts": list(parts(work.sheet))}
    body = pdf.to_pdf([render_to_string("coursework/documents/note.html", context)])
    return pdf.with_overlay(body, borders, skip=1)
