"""From a Word document, a web page or Excel's old XML format to sheets.

A document becomes one sheet, with a row for each line of its text and each row of its tables.
"""

import io
import re
import zipfile
import zlib
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from django.utils.translation import gettext as _
from lxml import etree

from tmm_grader.courses.roster.sheets import (
    MAX_COLUMNS,
    MAX_ROW_NUMBER,
    Position,
    Sheet,
    UnreadableListError,
    too_many_rows,
)

_MAX_UNPACKED_BYTES = 30 * 2**20
_WORD = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
_WORD_SIGNS = {"tab": "\t", "br": "\n", "cr": "\n", "noBreakHyphen": "-"}
_EXCEL = "urn:schemas-microsoft-com:office:spreadsheet"
_HTML_LINES = ("p", "div", "br", "li", "tr", "caption", "h1", "h2", "h3", "h4", "h5", "h6")
_BULLET = "• "  # stands for the number or the bullet that the program draws before an item


@dataclass(frozen=True)
class _Cell:
    text: str
    width: int = 1
    height: int = 1
    continues_above: bool = False


def read_word(data: bytes) -> Sheet | None:
    """The document in a docx file. None if the archive is something else."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if "word/document.xml" not in archive.namelist():
                return None
            xml = archive.open("word/document.xml").read(_MAX_UNPACKED_BYTES + 1)
    except (zipfile.BadZipFile, zlib.error, RuntimeError, EOFError, ValueError) as error:
        raise _damaged() from error
    if len(xml) > _MAX_UNPACKED_BYTES:
        raise too_many_rows()
    body = _parse_xml(xml).find(f"{_WORD}body")
    if body is None:
        raise _damaged()
    sheet = Sheet()
    _add_word_blocks(sheet, body)
    return sheet


def read_markup(text: str) -> list[Sheet]:
    """Many systems export one of these two formats under the name .xls."""
    text = re.sub(r"^\s*<\?xml[^>]*>", "", text).strip()  # the text is decoded already
    data = text.encode(errors="replace")
    if _EXCEL in text and re.search(r"<(\w+:)?Workbook\b", text) and "<html" not in text.lower():
        return [_excel_sheet(sheet) for sheet in _parse_xml(data).iter("{*}Worksheet")]
    page = etree.fromstring(data, etree.HTMLParser(encoding="utf-8", remove_comments=True))
    if page is None:
        raise _damaged()
    return [_html_sheet(page)]


def _damaged() -> UnreadableListError:
    return UnreadableListError(_("This file cannot be opened: it is damaged or incomplete."))


def _parse_xml(xml: bytes) -> etree._Element:
    parser = etree.XMLParser(resolve_entities=False, remove_comments=True, remove_pis=True)
    try:
        return etree.fromstring(xml, parser)
    except etree.XMLSyntaxError as error:
        raise _damaged() from error


def _count(text: str | None, default: int = 1) -> int:
    """A number of rows or columns in an attribute."""
    if text and re.fullmatch("[0-9]{1,9}", text.strip()):
        return int(text)
    return default


def _add_row(sheet: Sheet, cells: list[str]) -> None:
    if len(sheet.rows) >= MAX_ROW_NUMBER:
        raise too_many_rows()
    sheet.rows.append(cells)


def _add_table(sheet: Sheet, rows: Iterable[list[_Cell]]) -> None:
    sheet.breaks.add(len(sheet.rows))
    spans: dict[int, tuple[int, Position]] = {}  # by column: the last row covered, and by what
    for cells in rows:
        row, texts = len(sheet.rows), list[str]()
        covered = {column: top for column, (last, top) in spans.items() if last >= row}
        sheet.merged.update({(row, column): top for column, top in covered.items()})
        for cell in cells:
            while len(texts) in covered:
                texts.append("")
            column = len(texts)
            if column > MAX_COLUMNS:
                break
            width = min(max(cell.width, 1), MAX_COLUMNS)
            if cell.continues_above and row > 0:
                above = (row - 1, column)
                sheet.merged[row, column] = sheet.merged.get(above, above)
            if cell.height > 1:
                for spanned in range(column, column + width):
                    spans[spanned] = (row + cell.height - 1, (row, spanned))
            texts += [cell.text] + [""] * (width - 1)
        _add_row(sheet, texts)
    sheet.breaks.add(len(sheet.rows))


def _add_word_blocks(sheet: Sheet, parent: etree._Element) -> None:
    for block in parent:
        if block.tag == f"{_WORD}p":
            is_item = block.find(f"{_WORD}pPr/{_WORD}numPr") is not None
            style = _word_setting(block, "pPr", "pStyle") or ""
            for line in _word_text(block).split("\n"):
                if line.strip() and (is_item or style.startswith(("ListNumber", "ListBullet"))):
                    line = _BULLET + line
                _add_row(sheet, re.split(r"\t+", line.strip()))
        elif block.tag == f"{_WORD}tbl" and block.find(f".//{_WORD}tbl") is None:
            _add_table(sheet, map(_word_cells, block.iter(f"{_WORD}tr")))
        else:  # a content control, or a table that only lays out the tables inside it
            _add_word_blocks(sheet, block)


def _word_cells(row: etree._Element) -> list[_Cell]:
    cells = []
    if indent := _count(_word_setting(row, "trPr", "gridBefore"), 0):
        cells.append(_Cell("", indent))
    for cell in row.iter(f"{_WORD}tc"):
        text = "\n".join(_word_text(paragraph) for paragraph in cell.iter(f"{_WORD}p"))
        width = _count(_word_setting(cell, "tcPr", "gridSpan"))
        continues = _word_setting(cell, "tcPr", "vMerge") in ("", "continue")
        cells.append(_Cell(text, width, continues_above=continues))
    return cells


def _word_setting(element: etree._Element, properties: str, name: str) -> str | None:
    setting = element.find(f"{_WORD}{properties}/{_WORD}{name}")
    return None if setting is None else str(setting.get(f"{_WORD}val", ""))


def _word_text(paragraph: etree._Element) -> str:
    """Text that was deleted with changes tracked has another tag, and so is left out."""
    pieces = []
    for piece in paragraph.iterfind(f".//{_WORD}r/*"):
        name = etree.QName(piece).localname
        pieces.append((piece.text or "") if name == "t" else _WORD_SIGNS.get(name, ""))
    return "".join(pieces)


def _html_sheet(page: etree._Element) -> Sheet:
    etree.strip_elements(page, "head", "script", "style", with_tail=False)
    sheet, line = Sheet(), ""
    for piece in [*_html_pieces(page), "\n"]:
        if isinstance(piece, str) and piece != "\n":
            line += piece
            continue
        if line.strip():
            _add_row(sheet, [line.strip()])
        line = ""
        if not isinstance(piece, str):
            for caption in piece.iter("caption"):
                _add_row(sheet, [_html_text(caption)])
            _add_table(sheet, map(_html_cells, piece.iter("tr")))
    return sheet


def _html_pieces(element: etree._Element) -> Iterator[str | etree._Element]:
    """The text, the ends of its lines and the innermost tables, in the page's order."""
    if element.tag == "table" and element.find(".//table") is None:
        yield element
        return
    if element.tag in _HTML_LINES:
        yield "\n"
    if element.tag == "li":
        yield _BULLET
    yield re.sub(r"\s+", " ", element.text or "")
    for child in element:
        yield from _html_pieces(child)
        yield re.sub(r"\s+", " ", child.tail or "")
    if element.tag in _HTML_LINES:
        yield "\n"
    elif element.tag in ("td", "th"):
        yield " "


def _html_cells(row: etree._Element) -> list[_Cell]:
    return [
        _Cell(_html_text(cell), _count(cell.get("colspan")), _count(cell.get("rowspan")))
        for cell in row.iter("td", "th")
    ]


def _html_text(element: etree._Element) -> str:
    return "".join(piece for piece in _html_pieces(element) if isinstance(piece, str)).strip()


def _excel_sheet(worksheet: etree._Element) -> Sheet:
    sheet = Sheet(name=worksheet.get(f"{{{_EXCEL}}}Name", ""))
    sheet.is_hidden = "Hidden" in (worksheet.findtext(".//{*}Visible") or "")
    for element in worksheet.iter("{*}Row"):
        while len(sheet.rows) + 1 < _count(element.get(f"{{{_EXCEL}}}Index")):
            _add_row(sheet, [])
        row, texts = len(sheet.rows), list[str]()
        for cell in element.iter("{*}Cell"):
            column = _count(cell.get(f"{{{_EXCEL}}}Index"), len(texts) + 1) - 1
            across = _count(cell.get(f"{{{_EXCEL}}}MergeAcross"), 0)
            down = _count(cell.get(f"{{{_EXCEL}}}MergeDown"), 0)
            if column > MAX_COLUMNS:
                break
            value = cell.find("{*}Data")
            texts += [""] * (column - len(texts))
            texts.append("" if value is None else "".join(value.itertext()))
            texts += [""] * min(across, MAX_COLUMNS)
            for below in range(row + 1, min(row + down + 1, MAX_ROW_NUMBER)):
                if (below, column) in sheet.merged:
                    break
                sheet.merged[below, column] = (row, column)
        _add_row(sheet, texts)
    return sheet
