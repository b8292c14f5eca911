"""Taking typed answers so that none is lost to a slow request or an older tab."""

import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from datetime import datetime

from django.db.models import QuerySet, Sum
from django.http import QueryDict
from django.utils import timezone
from django.utils.translation import gettext as _

from problems.sheet.answers import echo
from problems.sheet.model import Step
from problems.sheet.sketches import Written
from problems.text import Refusal, Text
from tmm_grader.assessments.models import Variant
from tmm_grader.attempts.models import Answer, storable
from tmm_grader.pages import language
from tmm_grader.pages.sheets import field_name

_ANSWER = re.compile(r"answer-([0-9]{1,2}-.{1,60})")
_STAMP = re.compile(r"([0-9]{1,9})(?::(\w{1,40}):([0-9]{1,15}))?")


@dataclass(frozen=True)
class Edit:
    text: str
    revision: int  # of the answer that the student saw when typing this
    writer: str = ""
    sequence: int = 0


@dataclass
class Field:
    """A step with its saved answer."""

    variant: Variant
    step: Step
    answer: Answer
    clashed: bool = False  # an edit was refused, because a newer one had changed the answer

    @property
    def name(self) -> str:
        return field_name(self.variant.position, self.step.key)

    @property
    def written(self) -> Written:
        return Written.read(self.answer.text)

    @property
    def reading(self) -> tuple[Text | None, bool]:
        """What to say under the field, and whether the text is unreadable."""
        try:
            return echo(self.step, self.answer.text), False
        except Refusal as refusal:
            return refusal.cause, True

    def take(self, edit: Edit) -> None:
        answer = self.answer
        same_tab = bool(edit.writer) and edit.writer == answer.writer
        is_stale = (
            edit.sequence <= answer.sequence if same_tab else edit.revision != answer.revision
        )
        if is_stale:
            self.refuse(edit)
        elif edit.writer or storable(edit.text) != answer.text:
            answer.writer, answer.sequence = edit.writer, edit.sequence
            answer.rewrite(edit.text)

    def refuse(self, edit: Edit) -> None:
        self.clashed = storable(edit.text) != self.answer.text


def edits_in(data: QueryDict) -> dict[str, Edit]:
    """`answer-NAME` has the text, and `stamp-NAME` is REVISION or REVISION:WRITER:SEQUENCE.

    A whole form has a sketch apart from its words, as `sketch-NAME`.
    """
    found = {}
    for key in data:
        if (name := _ANSWER.fullmatch(key)) and (
            stamp := _STAMP.fullmatch(data.get(f"stamp-{name[1]}", ""))
        ):
            text = Written(data.get(key, ""), data.get(f"sketch-{name[1]}", "")).text
            found[name[1]] = Edit(text, int(stamp[1]), stamp[2] or "", int(stamp[3] or 0))
    return found


def reply(
    data: QueryDict,
    saved: Mapping[str, Field],
    stored: QuerySet[Answer],
    all_fields: Callable[[], Mapping[str, Field]],
) -> dict[str, object]:
    """What the page is told after a save or, if it sent no answers, after its heartbeat."""
    told: dict[str, object] = {"state": "running", "answers": _told(saved)}
    # `seen` is the sum of the revisions that the page has. Another tab may have added to it.
    if not saved and "seen" in data:
        revisions = stored.aggregate(total=Sum("revision", default=0))["total"]
        if data["seen"] != str(revisions):
            told["elsewhere"] = _told(all_fields(), with_text=True)
    return told


def seconds_until(deadline: datetime) -> float:
    """For the page's timer, which must not trust the browser's clock."""
    return max(0.0, round((deadline - timezone.now()).total_seconds(), 1))


def clashes(saved: Mapping[str, Field], edits: Mapping[str, Edit]) -> Iterator[str]:
    """The same for a browser without JavaScript: a warning of each edit that was refused."""
    for name, field in saved.items():
        if field.clashed:
            yield _(
                "%(step)s: a newer answer from another tab is kept. Here you had: “%(text)s”."
            ) % {
                "step": field.step.label and field.step.label.plain(language.current()),
                "text": Written.read(edits[name].text).words[:300],
            }


def _told(fields: Mapping[str, Field], *, with_text: bool = False) -> dict[str, object]:
    told: dict[str, object] = {}
    for name, field in fields.items():
        reading, unreadable = field.reading
        told[name] = {
            "revision": field.answer.revision,
            "echo": reading.plain(language.current()) if reading else "",
            "unreadable": unreadable,
            "kept": field.answer.text if with_text or field.clashed else None,
        }
    return told
