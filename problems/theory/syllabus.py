"""The exam guide's topics, each with a summary, its formulas and what to read."""

import re
from functools import cache
from importlib.resources import files
from typing import Any

import msgspec
from msgspec import Struct

from problems.text import Language, Text, with_indices
from problems.theory.bank import exam_guide


class TopicFormula(Struct, frozen=True):
    latex: str
    about: Text

    def latex_in(self, language: Language) -> str:
        """With the language's indices, name for the tangent and decimal mark."""
        latex = with_indices(self.latex, language, latex=True)
        if language == "en":
            return latex
        latex = latex.replace(r"\tan", r"\,\mathrm{tg}\,")
        return re.sub(r"(?<=\d)\.(?=\d)", "{,}", latex)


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
    for section in exam_guide():
        listed = _read("summaries", f"{section.key}.toml")["topics"]
        for number, summary in enumerate(msgspec.convert(listed, list[_Summary]), 1):
            found.append(
                Topic(
                    key=summary.key,
                    section=section.key,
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
