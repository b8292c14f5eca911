"""The exam guide's topics, each with a summary, its formulas and what to read."""

from functools import cache
from importlib.resources import files
from typing import Any

import msgspec
from msgspec import Struct

from problems.text import Language, Text

_SECTIONS = ("structure",)


class TopicFormula(Struct, frozen=True):
    latex: str
    about: Text

    def latex_in(self, language: Language) -> str:
        """Russian and Ukrainian textbooks write the tangent as tg."""
        if language == "en":
            return self.latex
        return self.latex.replace(r"\tan", r"\mathrm{tg}\,")


class Book(Struct, frozen=True):
    """An entry of the guide's reading list, cited in the book's own language."""

    number: int
    citation: str


class Reading(Struct, frozen=True):
    """`pages` is empty where the guide names none."""

    book: Book
    pages: str


class Topic(Struct, frozen=True):
    """`key` is also the key of the topic's written question, and its concepts' `topic`."""

    key: str
    section: str
    number: int
    title: Text
    paragraphs: tuple[Text, ...]
    formulas: tuple[TopicFormula, ...]
    reading: tuple[Reading, ...]


class _Summary(Struct, forbid_unknown_fields=True):
    key: str
    title: Text
    paragraphs: tuple[Text, ...]
    formulas: tuple[TopicFormula, ...] = ()


@cache
def topics() -> tuple[Topic, ...]:
    """In the guide's order, numbered from 1 within each section."""
    found = []
    for section in _SECTIONS:
        summaries = msgspec.convert(_read("summaries", f"{section}.toml")["topics"], list[_Summary])
        for number, summary in enumerate(summaries, 1):
            found.append(
                Topic(
                    key=summary.key,
                    section=section,
                    number=number,
                    title=summary.title,
                    paragraphs=summary.paragraphs,
                    formulas=summary.formulas,
                    reading=_reading(summary.key),
                )
            )
    return tuple(found)


@cache
def reading_list() -> tuple[Book, ...]:
    return msgspec.convert(_read("reading.toml")["books"], tuple[Book, ...])


def _reading(topic: str) -> tuple[Reading, ...]:
    listed = _read("reading.toml")
    books = {book.number: book for book in reading_list()}
    for passage in listed["passages"]:
        if topic in passage["topics"]:
            return tuple(Reading(books[one["book"]], one["pages"]) for one in passage["reading"])
    return tuple(Reading(books[number], "") for number in listed["textbooks"])


@cache
def _read(*path: str) -> Any:
    return msgspec.toml.decode(files("problems.theory").joinpath("exam_guide", *path).read_bytes())
