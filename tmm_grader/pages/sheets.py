"""A sheet's steps as the fields of a form."""

from collections.abc import Iterable

from problems.sheet.model import Heading, Line, Step
from problems.text import Text


def field_name(position: int, key: str) -> str:
    return f"{position}-{key}"


def step_groups(lines: Iterable[Line]) -> list[tuple[Text | None, list[Step]]]:
    """The steps that are asked, under their headings."""
    groups: list[tuple[Text | None, list[Step]]] = [(None, [])]
    for line in lines:
        if isinstance(line, Heading):
            groups.append((line.text, []))
        elif isinstance(line, Step) and line.is_asked:
            groups[-1][1].append(line)
    return [group for group in groups if group[1]]
