"""Our LaTeX as Word's own equations (OMML), by way of MathML."""

import re
from html import escape
from xml.etree import ElementTree

from latex2mathml.converter import convert

# The OMML element for a MathML one, and what it calls each child.
_STRUCTURES = {
    "mfrac": ("f", "num", "den"),
    "msub": ("sSub", "e", "sub"),
    "msup": ("sSup", "e", "sup"),
    "msubsup": ("sSubSup", "e", "sub", "sup"),
    "munder": ("limLow", "e", "lim"),
}
_UNDERLINES = "―_‾"


def to_omml(latex: str) -> str:
    namespace = "http://schemas.openxmlformats.org/officeDocument/2006/math"
    # A number with a decimal comma must stay one token, or it is spaced like a list.
    # LibreOffice refuses a formula whose square brackets are bare operators.
    fenced = re.sub(r"\[(\D)\]", r"{\\left[\1\\right]}", latex.replace("{,}", "."))
    tree = ElementTree.fromstring(convert(fenced))
    for number in tree.iterfind(".//{*}mn") if "{,}" in latex else ():
        number.text = (number.text or "").replace(".", ",")
    body = _written(tree)
    return f'<m:oMath xmlns:m="{namespace}">{body}</m:oMath>'


def _written(node: ElementTree.Element) -> str:
    tag, inner = node.tag.rpartition("}")[2], [_written(child) for child in node]
    if tag in ("mi", "mn", "mo", "mtext", "mspace"):
        style = {"mi": "", "mtext": "<m:nor/>"}.get(tag, '<m:sty m:val="p"/>')
        words = escape(" " if tag == "mspace" else node.text or "")
        return f'<m:r><m:rPr>{style}</m:rPr><m:t xml:space="preserve">{words}</m:t></m:r>'
    if tag == "mover":
        return f'<m:acc><m:accPr><m:chr m:val="\u20d7"/></m:accPr><m:e>{inner[0]}</m:e></m:acc>'
    if tag == "munder" and (node[1].text or "x") in _UNDERLINES:
        return f'<m:bar><m:barPr><m:pos m:val="bot"/></m:barPr><m:e>{inner[0]}</m:e></m:bar>'
    if tag in ("msqrt", "mroot"):
        body, degree = ("".join(inner), "") if tag == "msqrt" else inner
        hidden = f'<m:radPr><m:degHide m:val="{int(not degree)}"/></m:radPr>'
        return f"<m:rad>{hidden}<m:deg>{degree}</m:deg><m:e>{body}</m:e></m:rad>"
    if tag in _STRUCTURES:
        name, *roles = _STRUCTURES[tag]
        children = (f"<m:{role}>{one}</m:{role}>" for role, one in zip(roles, inner, strict=True))
        return f"<m:{name}>{''.join(children)}</m:{name}>"
    if len(node) > 2 and node[0].get("fence") and node[-1].get("fence"):
        ends = f'<m:begChr m:val="{node[0].text}"/><m:endChr m:val="{node[-1].text}"/>'
        return f"<m:d><m:dPr>{ends}</m:dPr><m:e>{''.join(inner[1:-1])}</m:e></m:d>"
    return "".join(inner)
