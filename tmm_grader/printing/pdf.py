"""HTML to PDF. WeasyPrint needs the system's Pango, so it is imported only when it is used."""

import io
from collections.abc import Callable, Iterable
from contextlib import redirect_stderr, redirect_stdout
from functools import cache
from importlib.resources import files
from typing import Any

import pypdf
from django.utils.translation import gettext as _

from problems.text import Refusal
from tmm_grader.pages.language import in_every_language

_STYLESHEET = files("tmm_grader.pages") / "static" / "pages" / "print.css"


@cache
def is_available() -> bool:
    try:
        with redirect_stdout(io.StringIO()), redirect_stderr(io.StringIO()):
            import weasyprint  # noqa: F401
    except OSError:
        return False
    return True


def lay_out(html: str) -> Any:
    if not is_available():
        raise Refusal(
            in_every_language(
                lambda: _("Making PDF files needs the Pango library, which is not installed.")
            )
        )
    import weasyprint

    # The pages refer to nothing outside themselves. An instructor's picture is within its figure.
    fetcher = weasyprint.URLFetcher(allowed_protocols=("data",))
    stylesheet = weasyprint.CSS(string=_STYLESHEET.read_text(encoding="utf-8"), url_fetcher=fetcher)
    return weasyprint.HTML(string=html, url_fetcher=fetcher).render(stylesheets=[stylesheet])


@cache
def letter_width() -> float:
    """Of ordinary Russian text, in ems, with a little to spare. Without Pango, that of Times."""
    sample = "Определите скорости точек и угловые скорости звеньев механизма. "
    if not is_available():
        return 0.5
    line = f'<span id="start">{sample}</span><span id="end"></span>'
    html = f'<p style="font-size: 10px; white-space: pre">{line}</p>'
    page = lay_out(html).pages[0]
    return float(1.06 * (page.anchors["end"][0] - page.anchors["start"][0]) / 10 / len(sample))


def with_overlay(pages: bytes, overlay: Callable[[int], str], skip: int = 0) -> bytes:
    """Prints over each page after the first `skip`. `overlay` makes HTML for so many pages."""
    whole, output = pypdf.PdfWriter(clone_from=io.BytesIO(pages)), io.BytesIO()
    over = pypdf.PdfReader(io.BytesIO(to_pdf([overlay(len(whole.pages))])))
    for page, printed in zip(whole.pages[skip:], over.pages, strict=True):
        page.merge_page(printed)
        page.compress_content_streams()
    whole.write(output)
    return output.getvalue()


def to_pdf(parts: Iterable[str]) -> bytes:
    """One file from several pieces of HTML. Laying them out in turn bounds the memory used."""
    written: list[bytes] = [lay_out(html).write_pdf() for html in parts]
    if len(written) == 1:
        return written[0]
    whole, output = pypdf.PdfWriter(clone_from=io.BytesIO(written[0])), io.BytesIO()
    for part in written[1:]:
        whole.append(io.BytesIO(part))
    whole.write(output)
    return output.getvalue()
