"""The bank as one file, or as several that each fit an upload."""

from collections.abc import Iterable, Iterator, Sequence
from xml.etree.ElementTree import Element
from xml.sax.saxutils import quoteattr

from problems.sheet.model import Sheet
from tmm_grader.lms.bank.questions import category, questions
from tmm_grader.pages import language

UPLOAD_BYTES = 1_950_000  # PHP allows 2 MB by default, for the whole request

_HEAD, _FOOT = b'<?xml version="1.0" encoding="UTF-8"?>\n<quiz>\n', b"</quiz>\n"


def bank_files(
    name: str, tickets: Iterable[tuple[int, Sequence[Sheet]]], most_bytes: int | None = None
) -> Iterator[bytes]:
    """Moodle's import never updates a question, so give each export a `name` of its own."""
    body, last_heading = [_HEAD], b""
    for heading, entries in _categories(name, tickets).items():
        for entry in entries.values():
            size = sum(map(len, (*body, heading, entry, _FOOT)))
            if most_bytes and size > most_bytes and len(body) > 1:
                yield b"".join([*body, _FOOT])
                body, last_heading = [_HEAD], b""
            body += [entry] if heading == last_heading else [heading, entry]
            last_heading = heading
    yield b"".join([*body, _FOOT])


def _categories(
    name: str, tickets: Iterable[tuple[int, Sequence[Sheet]]]
) -> dict[bytes, dict[str, bytes]]:
    found: dict[bytes, dict[str, bytes]] = {}
    for number, sheets in tickets:
        for position, sheet in enumerate(sheets, 1):
            heading = _written(
                category(name, f"{position}. {sheet.title.plain(language.current())}")
            )
            for identity, question in questions(sheet, number):
                found.setdefault(heading, {}).setdefault(identity, _written(question))
    return found


def _written(element: Element) -> bytes:
    """Text goes as CDATA: Moodle drops a space between an entity and a Cyrillic letter."""
    attributes = "".join(f" {name}={quoteattr(value)}" for name, value in element.items())
    text = element.text or ""
    if element.tag == "text":
        text = f"<![CDATA[{text.replace(']]>', ']]]]><![CDATA[>')}]]>"
    inside = text.encode() + b"".join(map(_written, element))
    return f"<{element.tag}{attributes}>".encode() + inside + f"</{element.tag}>\n".encode()
