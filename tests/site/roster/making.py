"""Class lists as files. A workbook's sheets are given by name, and merged cells as "A2:A3"."""

import html
import io

import docx
import openpyxl
import xlwt
from odf import opendocument, style, table, text
from openpyxl.utils import range_boundaries

ROWS = [
    ["ПІБ", "email", "Група", "№ залікової книжки"],
    ["Їжакевич Євген Ігорович", "yizhak@example.org", "МТ-21", "001234"],
    ["Семёнова Мар'я Ивановна", "", "МТ-21", "560012"],
]
STUDENTS = [
    ("Їжакевич", "Євген", "Ігорович", "yizhak@example.org", "МТ-21", "001234"),
    ("Семёнова", "Мар'я", "Ивановна", "", "МТ-21", "560012"),
]
TITLED = [["Список групи МТ-21"], [], *ROWS[:2], [], ROWS[2], ["Всього: 2"]]


def _by_name(sheets):
    return sheets if isinstance(sheets, dict) else {"List": sheets}


def _ranges(merge):
    """Top, left, bottom and right, counted from 0."""
    corners = map(range_boundaries, merge)
    return [(top - 1, left - 1, bottom - 1, right - 1) for left, top, right, bottom in corners]


def _spans(merge):
    """The height and width of each range by its first cell, and the other cells of the ranges."""
    sizes, covered = {}, set()
    for top, left, bottom, right in _ranges(merge):
        sizes[top, left] = bottom - top + 1, right - left + 1
        covered |= {(r, c) for r in range(top, bottom + 1) for c in range(left, right + 1)}
    return sizes, covered - set(sizes)


def saved(document):
    written = io.BytesIO()
    document.save(written)
    return written.getvalue()


def xlsx(sheets, merge=(), hidden=(), change=lambda sheet: None):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in _by_name(sheets).items():
        sheet = book.create_sheet(name)
        sheet.sheet_state = "hidden" if name in hidden else "visible"
        for row in rows:
            sheet.append(row)
        for cells in merge:
            sheet.merge_cells(cells)
        change(sheet)
    return saved(book)


def xls(sheets, merge=(), hidden=()):
    book = xlwt.Workbook()
    for name, rows in _by_name(sheets).items():
        sheet = book.add_sheet(name, cell_overwrite_ok=True)
        sheet.visibility = int(name in hidden)
        for number, row in enumerate(rows):
            for column, cell in enumerate(row):
                sheet.write(number, column, cell)
        for top, left, bottom, right in _ranges(merge):
            sheet.write_merge(top, bottom, left, right, rows[top][left])
    return saved(book)


def ods(sheets, merge=(), hidden=()):
    book = opendocument.OpenDocumentSpreadsheet()
    unseen = style.Style(name="unseen", family="table")
    unseen.addElement(style.TableProperties(display="false"))
    book.automaticstyles.addElement(unseen)
    sizes, covered = _spans(merge)
    for name, rows in _by_name(sheets).items():
        sheet = table.Table(name=name, **({"stylename": unseen} if name in hidden else {}))
        for number, row in enumerate(rows):
            sheet.addElement(line := table.TableRow())
            for column, value in enumerate(row or [""]):
                if (number, column) in covered:
                    line.addElement(table.CoveredTableCell())
                    continue
                height, width = sizes.get((number, column), (1, 1))
                cell = table.TableCell(
                    valuetype="string", numberrowsspanned=height, numbercolumnsspanned=width
                )
                cell.addElement(text.P(text=value))
                line.addElement(cell)
        book.spreadsheet.addElement(sheet)
    return saved(book)


def add_table(document, rows, merge=()):
    grid = document.add_table(len(rows), max(map(len, rows)))
    for top, left, bottom, right in _ranges(merge):
        grid.cell(top, left).merge(grid.cell(bottom, right))
    for number, row in enumerate(rows):
        for column, value in enumerate(row):
            if value:
                grid.cell(number, column).text = value


def word(rows, merge=()):
    document = docx.Document()
    add_table(document, rows, merge)
    return saved(document)


def web_page(rows, merge=()):
    sizes, covered = _spans(merge)
    lines = ['<html><head><meta charset="windows-1251"><title>Иванов Иван</title></head><table>']
    for number, row in enumerate(rows):
        lines.append("<tr>")
        for column, value in enumerate(row):
            if (number, column) not in covered:
                height, width = sizes.get((number, column), (1, 1))
                shown = html.escape(value) if value else "&nbsp;"
                lines.append(f"<td rowspan={height} colspan={width}><b>{shown}</b>")
    return "\n".join([*lines, "</table>"]).encode("cp1251")


def excel_xml(rows, merge=()):
    sizes, covered = _spans(merge)
    space = "urn:schemas-microsoft-com:office:spreadsheet"
    lines = [f'<?xml version="1.0"?><Workbook xmlns="{space}" xmlns:ss="{space}">']
    lines.append('<Worksheet ss:Name="List"><Table>')
    for number, row in enumerate(rows):
        lines.append("<Row>")
        for column, value in enumerate(row):
            if value and (number, column) not in covered:
                height, width = sizes.get((number, column), (1, 1))
                lines.append(
                    f'<Cell ss:Index="{column + 1}" ss:MergeDown="{height - 1}" '
                    f'ss:MergeAcross="{width - 1}"><Data>{html.escape(value)}</Data></Cell>'
                )
        lines.append("</Row>")
    return "\n".join([*lines, "</Table></Worksheet></Workbook>"]).encode()
