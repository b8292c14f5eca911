"""The frame and title block of GOST 2.104 in a Word document's header and footer."""

from itertools import pairwise

from docx.enum.table import WD_CELL_VERTICAL_ALIGNMENT, WD_ROW_HEIGHT_RULE
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from docx.section import _Footer, _Header
from docx.shared import Mm, Pt
from docx.text.paragraph import Paragraph

from problems.drawing import frames

LEFT_MARGIN = 25
_PAGE, _PAGES = "\ue000", "\ue001"  # stand for Word's fields in a cell's words
_FIELDS = {_PAGE: "PAGE", _PAGES: "NUMPAGES"}
_W = nsdecls("w")


def add_frame(header: _Header) -> None:
    header.is_linked_to_previous = False
    size = frames.A4 - complex(frames.BINDING + frames.MARGIN, 2 * frames.MARGIN)
    place = (
        f"position:absolute;margin-left:{Mm(frames.BINDING).pt:.2f}pt;"
        f"margin-top:{Mm(frames.MARGIN).pt:.2f}pt;"
        f"width:{Mm(size.real).pt:.2f}pt;height:{Mm(size.imag).pt:.2f}pt;z-index:-1;"
        "mso-position-horizontal-relative:page;mso-position-vertical-relative:page"
    )
    shape = f'<v:rect style="{place}" filled="f" strokeweight="1.5pt"/>'
    picture = f'<w:pict {_W} xmlns:v="urn:schemas-microsoft-com:vml">{shape}</w:pict>'
    header.paragraphs[0].add_run().element.append(parse_xml(picture))


def add_title_block(footer: _Footer, form: frames.Form, block: frames.TitleBlock) -> None:
    footer.is_linked_to_previous = False
    cells = list(frames.cells(form, block, _PAGE, _PAGES))
    xs = sorted({x for cell in cells for x in (cell.left, cell.left + cell.width)})
    ys = sorted({y for cell in cells for y in (cell.top, cell.top + cell.height)})
    table = footer.add_table(len(ys) - 1, len(xs) - 1, Mm(frames.WIDTH))
    table.autofit, table.style = False, "Table Grid"
    indent = Mm(frames.BINDING - LEFT_MARGIN).twips
    margins = "".join(f'<w:{side} w:w="0" w:type="dxa"/>' for side in ("left", "right"))
    layout = table._tbl.tblPr.xpath("w:tblLayout")[0]
    layout.addprevious(parse_xml(f'<w:tblInd {_W} w:w="{indent}" w:type="dxa"/>'))
    layout.addnext(parse_xml(f"<w:tblCellMar {_W}>{margins}</w:tblCellMar>"))
    for column, (left, right) in zip(table.columns, pairwise(xs), strict=True):
        column.width = Mm(right - left)
        for one in column.cells:
            one.width = column.width
    for row, (top, bottom) in zip(table.rows, pairwise(ys), strict=True):
        row.height, row.height_rule = Mm(bottom - top), WD_ROW_HEIGHT_RULE.EXACTLY
    for cell in cells:
        last = table.cell(
            ys.index(cell.top + cell.height) - 1, xs.index(cell.left + cell.width) - 1
        )
        merged = table.cell(ys.index(cell.top), xs.index(cell.left)).merge(last)
        merged.vertical_alignment = WD_CELL_VERTICAL_ALIGNMENT.CENTER
        _fill(merged.paragraphs[0], cell)
    # A footer must end in a paragraph. This one takes no room.
    closing = footer.paragraphs[0]
    table._tbl.addnext(closing._p)
    closing.paragraph_format.line_spacing = Pt(1)


def _fill(paragraph: Paragraph, cell: frames.Cell) -> None:
    paragraph.style, paragraph.alignment = "Footer", WD_ALIGN_PARAGRAPH.CENTER
    lines, size = cell.fitted()
    if cell.words in _FIELDS:
        add_field(paragraph, _FIELDS[cell.words], "2")
    else:
        paragraph.add_run(" ".join(lines))
    for run in paragraph.runs:
        run.font.size = Mm(size)


def add_field(paragraph: Paragraph, instruction: str, shown: str) -> None:
    """`shown` stands there until Word works the field out."""

    def mark(kind: str) -> None:
        paragraph.add_run().element.append(parse_xml(f'<w:fldChar {_W} w:fldCharType="{kind}"/>'))

    mark("begin")
    paragraph.add_run().element.append(parse_xml(f"<w:instrText {_W}>{instruction}</w:instrText>"))
    mark("separate")
    paragraph.add_run(shown)
    mark("end")
