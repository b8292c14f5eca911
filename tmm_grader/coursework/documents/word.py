"""The reference explanatory note as a docx file."""

import io
import re
from collections.abc import Iterator, Sequence
from html.parser import HTMLParser

import docx
import resvg_py
from django.utils.translation import gettext as _
from docx.document import Document
from docx.enum.text import WD_ALIGN_PARAGRAPH, WD_TAB_ALIGNMENT
from docx.oxml import parse_xml
from docx.oxml.ns import qn
from docx.shared import Mm, Pt, RGBColor
from docx.text.paragraph import Paragraph
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE

from problems.sheet.model import Figure
from problems.text import Text
from tmm_grader.coursework.documents import note, word_frame
from tmm_grader.coursework.documents.equations import to_omml
from tmm_grader.coursework.models import Work
from tmm_grader.pages import language

_TEXT_WIDTH = 175
_SIGNS_IN_A_LINE = 58
_DPI = 200


def as_docx(work: Work) -> bytes:
    document, parts = _blank(), list(note.parts(work.sheet))
    document.core_properties.title = ILLEGAL_CHARACTERS_RE.sub("", work.assessment.title)
    document.core_properties.author = document.core_properties.comments = ""
    _add_cover(document, work)
    section, block = document.add_section(), note.title_block(work, of_note=True)
    section.different_first_page_header_footer = True
    word_frame.add_frame(section.first_page_header)
    word_frame.add_frame(section.header)
    word_frame.add_title_block(section.first_page_footer, "2", block)
    word_frame.add_title_block(section.footer, "2a", block)

    _centred(document).add_run(_("Contents")).bold = True
    sections = (
        f"{part.number} {part.text.plain(language.current())}"
        for part in parts
        if part.level == 1 and part.text
    )
    word_frame.add_field(
        document.add_paragraph(style="No Spacing"), r'TOC \o "1-1"', "\n".join(sections)
    )
    for part in parts:
        _add_part(document, part)
    written = io.BytesIO()
    document.save(written)
    return written.getvalue()


def _blank() -> Document:
    document = docx.Document()
    page = document.sections[0]
    page.page_width, page.page_height = Mm(210), Mm(297)
    page.left_margin, page.right_margin = Mm(word_frame.LEFT_MARGIN), Mm(10)
    page.top_margin, page.bottom_margin, page.footer_distance = Mm(15), Mm(28), Mm(4.7)
    page.header_distance = Mm(5)
    for name, size in (
        ("Normal", 14),
        ("Heading 1", 16),
        ("Heading 2", 14),
        ("No Spacing", 14),
        ("Footer", 8),
    ):
        style = document.styles[name]
        style.element.get_or_add_rPr()._remove_rFonts()  # or the theme's font would win
        style.font.name, style.font.size = "Times New Roman", Pt(size)
        style.font.color.rgb = RGBColor(0, 0, 0)
        style.paragraph_format.space_after = Pt(0 if name == "Footer" else 5)
    for spelling in document.styles.element.iter(qn("w:lang")):
        spelling.set(qn("w:val"), {"en": "en-GB", "ru": "ru-RU", "uk": "uk-UA"}[language.current()])
    return document


def _add_cover(document: Document, work: Work) -> None:
    course = work.assessment.course
    for words, space, is_bold in (
        (course.institution, 0, True),
        (course.department, 0, False),
        (_("Explanatory note").upper(), 70, True),
        (course.title, 4, False),
        (work.assessment.title, 4, True),
        (_("Reference solution"), 20, False),
        (f"{_('Variant')} {work.code}" if work.code else str(work.student), 0, False),
    ):
        paragraph = _centred(document)
        paragraph.add_run(ILLEGAL_CHARACTERS_RE.sub("", words)).bold = is_bold
        paragraph.paragraph_format.space_before = Mm(space)


def _add_part(document: Document, part: note.Part) -> None:
    if part.latex:
        _add_formula(document, part)
    elif part.figure:
        _add_figure(document, part.figure)
        _write(_centred(document), part.text)
    else:
        paragraph = (
            document.add_heading(f"{part.number} ", part.level)
            if part.level
            else document.add_paragraph()
        )
        layout = paragraph.paragraph_format
        layout.first_line_indent = Mm(12.5)
        layout.page_break_before = part.level == 1 and part.number == "1"
        layout.keep_with_next = bool(part.level or (part.text and part.text.en.endswith(":")))
        _write(paragraph, part.text)


def _add_figure(document: Document, figure: Figure) -> None:
    paragraph = _centred(document)
    paragraph.paragraph_format.keep_with_next = True
    picture = bytes(resvg_py.svg_to_bytes(svg_string=figure.svg_in(language.current()), dpi=_DPI))
    added = paragraph.add_run().add_picture(
        io.BytesIO(picture), Mm(min(figure.size.real, _TEXT_WIDTH))
    )
    added._inline.docPr.set("descr", figure.description.plain(language.current()))


def _add_formula(document: Document, part: note.Part) -> None:
    for line in _lines(part.latex):
        paragraph = document.add_paragraph("\t")
        stops = paragraph.paragraph_format.tab_stops
        stops.add_tab_stop(Mm(_TEXT_WIDTH / 2 - 5), WD_TAB_ALIGNMENT.CENTER)
        stops.add_tab_stop(Mm(_TEXT_WIDTH), WD_TAB_ALIGNMENT.RIGHT)
        paragraph._p.append(parse_xml(to_omml(line)))
    paragraph.add_run(f"\t({part.number})")


def _lines(pieces: Sequence[str]) -> Iterator[str]:
    """Not every word processor breaks an equation by itself."""
    line = ""
    for piece in pieces:
        if line and len(re.sub(r"\\[a-z]+|[{}_^ ]", "", line + piece)) > _SIGNS_IN_A_LINE:
            yield line
            line = ""
        line += piece.removeprefix("{}") if line else piece.replace("{}", r"\text{ }", 1)
    yield line


def _centred(document: Document) -> Paragraph:
    paragraph = document.add_paragraph()
    paragraph.alignment = WD_ALIGN_PARAGRAPH.CENTER
    return paragraph


def _write(paragraph: Paragraph, text: Text | None) -> None:
    if text:
        writer = _RunWriter(paragraph)
        writer.feed(text.html(language.current()))
        writer.close()


class _RunWriter(HTMLParser):
    """The italics and indices of a text's HTML, as runs."""

    def __init__(self, paragraph: Paragraph) -> None:
        super().__init__()
        self._paragraph, self._open = paragraph, list[str]()

    def handle_starttag(self, tag: str, attrs: object) -> None:
        self._open.append(tag)

    def handle_endtag(self, tag: str) -> None:
        self._open.pop()

    def handle_data(self, data: str) -> None:
        font = self._paragraph.add_run(data).font
        font.italic = "i" in self._open or None
        if "sub" in self._open:
            font.subscript = True
        elif "sup" in self._open:
            font.superscript = True
