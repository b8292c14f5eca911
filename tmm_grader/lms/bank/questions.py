"""A sheet as Moodle questions: a cloze for a problem; an essay or multiple choice for theory."""

import base64
import math
import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element, SubElement

from django.template.loader import render_to_string
from django.utils.safestring import mark_safe
from django.utils.translation import gettext as _

from problems.sheet.closed import closed
from problems.sheet.model import Choice, Figure, Number, Prose, Remark, Sheet
from problems.text import Text
from tmm_grader.lms.bank.gaps import gap
from tmm_grader.pages import language
from tmm_grader.pages.sheets import step_groups

_MOST_SKETCHES = 3  # files with a written answer
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")  # one makes the file unreadable


def category(*path: str) -> Element:
    """Under `top`, so that it stays in the bank which the teacher chose. Two slashes are one."""
    question = Element("question", type="category")
    names = (
        " ".join(name.replace("<", "‹").strip("/ ").split()).replace("/", "//") for name in path
    )
    _text(question, "category", "/".join(["top", *names]))
    return question


def questions(sheet: Sheet, number: int) -> Iterator[tuple[str, Element]]:
    """Each with a text by which a repeat is known: tickets share their theory questions.

    A generated question keeps its words from ticket to ticket, and changes its figures.
    """
    spoken_in = language.current()
    if sheet.figures or sheet.data:
        yield f"{number}", _cloze(closed(sheet), number)
        return
    for index, line in enumerate(sheet.lines):
        if isinstance(line, Prose):
            alone = (
                sheet
                if len(sheet.steps) == 1
                else Sheet(sheet.title, line.label or sheet.statement, (line,))
            )
            yield alone.statement.plain(spoken_in), _essay(alone, line)
        elif isinstance(line, Choice) and line.label:
            why = next(
                (
                    after
                    for after in sheet.lines[index + 1 : index + 2]
                    if isinstance(after, Remark)
                ),
                None,
            )
            drawn = sorted(one.svg for one in line.all_figures)
            yield line.label.plain(spoken_in) + "".join(drawn), _multiple_choice(line, why)


def _cloze(sheet: Sheet, number: int) -> Element:
    hundredths = {step.key: int(100 * step.points) for step in sheet.steps}
    common = math.gcd(*hundredths.values())
    groups = [
        (
            heading,
            [
                (
                    step,
                    mark_safe(gap(sheet, step, hundredths[step.key] // common, language.current())),
                )
                for step in steps
                if isinstance(step, Number | Choice)
            ],
        )
        for heading, steps in step_groups(sheet.lines)
    ]
    name = _("%(problem)s, variant %(number)s") % {
        "problem": sheet.title.plain(language.current()),
        "number": number,
    }
    body = render_to_string("lms/bank/cloze.html", {"sheet": sheet, "groups": groups})
    question = _question("cloze", name, body, sheet.figures)
    solution = render_to_string("lms/bank/solution.html", {"sheet": sheet})
    _html(question, "generalfeedback", solution, sheet.solution_figures)
    return question


def _essay(sheet: Sheet, step: Prose) -> Element:
    spoken_in = language.current()
    body = _with_figure(sheet.statement, step.figure)
    question = _question("essay", sheet.statement.plain(spoken_in), *body)
    key_points = render_to_string("lms/bank/solution.html", {"sheet": sheet})
    model = (step.model_figure,) if step.model_figure else ()
    _html(question, "generalfeedback", key_points, model)
    _html(question, "graderinfo", key_points, model)
    _set(
        question,
        defaultgrade=f"{step.points.normalize():f}",
        responseformat="plain",
        responsefieldlines=15,
        attachments=_MOST_SKETCHES,
    )
    return question


def _multiple_choice(step: Choice, why: Remark | None) -> Element:
    assert step.label
    spoken_in = language.current()
    body = _with_figure(step.label, step.figure)
    question = _question("multichoice", step.label.plain(spoken_in), *body)
    _html(question, "generalfeedback", why.text.html(spoken_in) if why else "")
    _set(
        question,
        defaultgrade=f"{step.points.normalize():f}",
        single="true",
        shuffleanswers="true",
        answernumbering="abc",
    )
    for option in step.options:
        if option.figure:  # Moodle shuffles the options, so their numbers would mislead
            words = None if option.label == option.figure.caption else option.label
            answer = _html(question, "answer", *_with_figure(words, option.figure))
        else:
            answer = _html(question, "answer", option.label.html(spoken_in))
        answer.set("fraction", "100" if option.key == step.value else "0")
    return question


def _with_figure(text: Text | None, figure: Figure | None) -> tuple[str, tuple[Figure, ...]]:
    """As HTML, and the figures whose files it needs."""
    html = render_to_string("lms/bank/with_figure.html", {"text": text, "figure": figure})
    return html, (figure,) if figure else ()


def _question(kind: str, name: str, body: str, figures: tuple[Figure, ...] = ()) -> Element:
    question = Element("question", type=kind)
    _text(question, "name", name[:120].replace("<", "‹"))
    _html(question, "questiontext", body, figures)
    _set(question, penalty=0)
    return question


def _html(parent: Element, tag: str, html: str, figures: tuple[Figure, ...] = ()) -> Element:
    """Figures go as files, inside the element that uses them: a site may strip inline SVG."""
    element = _text(parent, tag, re.sub(r"\n\s*", "\n", html).strip())
    element.set("format", "html")
    for figure in figures:
        file = SubElement(element, "file", name=f"{figure.name}.svg", path="/", encoding="base64")
        file.text = base64.b64encode(figure.svg_in(language.current()).encode()).decode()
    return element


def _text(parent: Element, tag: str, text: str) -> Element:
    element = SubElement(parent, tag)
    SubElement(element, "text").text = _NOT_XML.sub("", text)
    return element


def _set(question: Element, **settings: object) -> None:
    for tag, value in settings.items():
        SubElement(question, tag).text = str(value)
