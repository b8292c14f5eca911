"""Reading the guides, which are the Markdown files of docs/help, in a folder for each language."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from django.utils.safestring import SafeString, mark_safe
from markdown_it import MarkdownIt
from markdown_it.token import Token

CONTENTS = "README"  # the name under which a repository's host shows it for the folder

_PACKED = Path(__file__).resolve().parent / "pages"
# Inside the package in a wheel, and among the docs in a checkout.
FOLDER = _PACKED if _PACKED.is_dir() else _PACKED.parents[2] / "docs" / "help"

_MARKDOWN = MarkdownIt("commonmark", {"html": False}).enable("table")


@dataclass(frozen=True)
class Guide:
    language: str
    name: str

    @property
    def title(self) -> str:
        return self._source.partition("\n")[0].removeprefix("# ")

    def html(self, address_of: Callable[[str], str]) -> SafeString:
        """`address_of` takes the name of a guide that this one links to."""
        tokens = _MARKDOWN.parse(self._source)
        for link in _links(tokens):
            link.attrSet("href", address_of(_name_in(link)))
        html: str = _MARKDOWN.renderer.render(tokens, _MARKDOWN.options, {})
        return mark_safe(html)

    @property
    def _source(self) -> str:
        return _read(self.language, self.name)


@dataclass(frozen=True)
class Section:
    title: str
    guides: list[Guide]


@cache
def contents(language: str) -> list[Section]:
    """The headings of the contents page, each with the guides that are listed under it."""
    tokens = _MARKDOWN.parse(_read(language, CONTENTS))
    sections: list[Section] = []
    for place, token in enumerate(tokens):
        if token.type == "heading_open" and token.tag == "h2":
            sections.append(Section(tokens[place + 1].content, []))
        for link in _links([token]) if sections else ():
            sections[-1].guides.append(Guide(language, _name_in(link)))
    return sections


def every(language: str) -> dict[str, Guide]:
    """By name, in the order of the contents."""
    return {guide.name: guide for section in contents(language) for guide in section.guides}


@cache
def _read(language: str, name: str) -> str:
    return (FOLDER / language / f"{name}.md").read_text(encoding="utf-8")


def _links(tokens: Sequence[Token]) -> Iterator[Token]:
    for token in tokens:
        yield from (child for child in token.children or () if child.type == "link_open")


def _name_in(link: Token) -> str:
    return str(link.attrGet("href")).removesuffix(".md")
