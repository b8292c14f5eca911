"""Tickets, keys, solutions and answer sheets as HTML for print. Needs no database."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import islice

from django.template.loader import render_to_string

from problems.sheet.model import Sheet
from tmm_grader.printing.key import TaskKey
from tmm_grader.printing.ticket_layout import Layout, Task, lay_out, reminder

_TICKETS_AT_A_TIME = {"tickets": 10, "answer_sheets": 10, "key": 60, "solutions": 5}


@dataclass(frozen=True)
class Letterhead:
    institution: str = ""
    department: str = ""
    course: str = ""
    exam: str = ""


@dataclass(frozen=True)
class Paper:
    number: int
    sheets: Sequence[Sheet]
    entry_address: str = ""

    @cached_property
    def layout(self) -> Layout:
        return lay_out(self.sheets)

    @property
    def keys(self) -> list[TaskKey]:
        return [TaskKey(sheet) for sheet in self.sheets]

    @property
    def worked_tasks(self) -> list[Task]:
        return [reminder(position, sheet) for position, sheet in enumerate(self.sheets, 1)]


def html_parts(
    kind: str, head: Letterhead, papers: Iterable[Paper], *, whole: bool = False, heading: str = ""
) -> Iterator[str]:
    """A few tickets at a time or, for a browser to print, the `whole` as one page."""
    waiting = iter(papers)
    while some := list(islice(waiting, None if whole else _TICKETS_AT_A_TIME[kind])):
        yield render_to_string(
            f"printing/{kind}.html",
            {"head": head, "papers": some, "in_browser": whole, "heading": heading},
        )
