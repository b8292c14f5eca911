"""The marker's form: ticks and points for written answers, overrides, deductions and replies."""

import hashlib
import json
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

import msgspec
from django import forms
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _

from problems.marking.key_points import KeyPoint
from problems.sheet.model import Prose
from problems.text import Text
from tmm_grader.grading.parts import ScriptPart, is_doubtful
from tmm_grader.grading.review import Decision, Review
from tmm_grader.grading.script import Line, RubricLine, Script
from tmm_grader.pages import language
from tmm_grader.pages.forms import PointsField

NO_KEY_POINT = 0  # the tick that says that the answer was read, and has none of them
_TICK_KEYS = "123456789QWE"  # a question has at most twelve key points


@dataclass(frozen=True)
class LineFields:
    line: Line
    points: forms.BoundField
    reason: forms.BoundField
    ticks: forms.BoundField | None
    reply: forms.BoundField | None

    @property
    def all(self) -> list[forms.BoundField]:
        fields = (self.points, self.reason, self.ticks, self.reply)
        return [field for field in fields if field is not None]

    @property
    def has_errors(self) -> bool:
        return any(field.errors for field in self.all)

    @property
    def is_open(self) -> bool:
        """Whether a person has a say in this step, or should have. The rest are folded away."""
        line = self.line
        is_typed = bool(self.points.value() or self.reason.value())
        return bool(line.appeal) or is_doubtful(line) or is_typed or self.has_errors

    @property
    def ticked(self) -> set[int]:
        chosen = map(str, self.ticks.value() or []) if self.ticks is not None else []
        return {int(number) for number in chosen if number.isdecimal() and len(number) < 3}


@dataclass(frozen=True)
class PartFields:
    part: ScriptPart
    lines: list[LineFields]
    key_points: list[tuple[KeyPoint, str]]  # each with the key that ticks it

    @property
    def open(self) -> list[LineFields]:
        return [fields for fields in self.lines if fields.is_open]

    @property
    def folded(self) -> list[LineFields]:
        return [fields for fields in self.lines if not fields.is_open]

    @property
    def points(self) -> Decimal:
        """After the steps' own deductions, as the student sees them."""
        return sum((line.net_points for line in self.part.lines), Decimal(0))

    @property
    def possible(self) -> Decimal:
        return sum((line.step.points for line in self.part.lines), Decimal(0))


@dataclass(frozen=True)
class _Group:
    """The fields of one step or one deduction. They are kept, or they clash, together."""

    title: Text
    names: list[str]
    answer: str = ""  # what the mark is for


class ReviewForm(forms.Form):
    revision = forms.IntegerField(widget=forms.HiddenInput)
    # Digests of what the page showed, by which the marker's own changes are told from others'.
    seen = forms.CharField(widget=forms.HiddenInput, required=False)

    def __init__(self, data: Any, script: Script) -> None:
        super().__init__(data)
        self._script = script
        self._groups: dict[str, _Group] = {}
        for line in script.lines:
            self._add_step(line)
        for item in script.rubric:
            self._add_deduction(item)
        seen = {
            key: [self._digest(group, self._stored(group)), _digest(group.answer)]
            for key, group in self._groups.items()
        }
        self.initial = {"revision": script.attempt.result.revision, "seen": json.dumps(seen)}

    def _add_step(self, line: Line) -> None:
        mark, name = line.override, line.name
        group = self._groups[name] = _Group(line.title, [], line.text)
        typed = mark.points if mark and not mark.follows_ticks else None
        points = PointsField(max_value=line.step.points, required=False, initial=typed)
        self._add(group, f"points-{name}", points, _("Points"))
        role = _("Comment") if line.is_prose else _("Reason")
        self._add(group, f"reason-{name}", _comment(mark.reason if mark else ""), role)
        if line.appeal:
            self._add(group, f"reply-{name}", _comment(line.appeal.reply), _("Reply to the appeal"))
        if isinstance(line.step, Prose) and line.step.key_points:
            ticked = list(mark.ticks) if mark else []
            if mark and mark.follows_ticks and not ticked:
                ticked = [NO_KEY_POINT]
            numbers = [(number, number) for number in range(len(line.step.key_points) + 1)]
            ticks = forms.TypedMultipleChoiceField(
                choices=numbers, coerce=int, required=False, initial=ticked
            )
            self._add(group, f"ticks-{name}", ticks, _("Key points"))

    def _add_deduction(self, item: RubricLine) -> None:
        key, manual = item.charge.item.key, item.manual
        group = self._groups[key] = _Group(item.charge.item.title, [])
        booked = manual.points if manual and manual.points else None
        points = PointsField(max_value=100, required=False, initial=booked)
        self._add(group, f"deduct-{key}", points, _("Deduction"))
        self._add(group, f"comment-{key}", _comment(manual.comment if manual else ""), _("Comment"))

    def _add(self, group: _Group, name: str, field: forms.Field, role: object) -> None:
        field.widget.attrs["aria-label"] = f"{role}: {group.title.plain(language.current())}"
        field.widget.attrs["placeholder"] = "–" if isinstance(field, PointsField) else role
        self.fields[name] = field
        group.names.append(name)

    def of_part(self, part: ScriptPart) -> PartFields:
        lines = [
            LineFields(
                line,
                self[f"points-{line.name}"],
                self[f"reason-{line.name}"],
                self._optional(f"ticks-{line.name}"),
                self._optional(f"reply-{line.name}"),
            )
            for line in part.lines
        ]
        if part.question is None:
            return PartFields(part, lines, [])
        points = part.question.key_points(self._script.rules, lines[0].ticked)
        keys = _TICK_KEYS.ljust(len(points))
        return PartFields(part, lines, list(zip(points, keys, strict=False)))

    def _optional(self, name: str) -> forms.BoundField | None:
        return self[name] if name in self.fields else None

    def rubric(self) -> list[tuple[RubricLine, forms.BoundField, forms.BoundField]]:
        """Each item with its points and its comment."""
        return [
            (item, self[f"deduct-{item.charge.item.key}"], self[f"comment-{item.charge.item.key}"])
            for item in self._script.rubric
        ]

    def merged(self, sent: QueryDict) -> tuple[QueryDict, list[Text]]:
        """What a marker sent, brought up to date with the script as it is stored now.

        Whatever they left alone takes its present value. Returns also the titles of what they
        changed although its mark or its answer had changed meanwhile.
        """
        if sent.get("revision") in (None, str(self.initial["revision"])):
            return sent, []
        data, clashes = sent.copy(), []
        seen = _read_seen(sent.get("seen", ""))
        for key, group in self._groups.items():
            stored = self._stored(group)
            marks_seen, answer_seen = seen.get(key, ("", _digest(group.answer)))
            own = self._digest(group, {name: sent.getlist(name) for name in group.names})
            present = self._digest(group, stored)
            if own == marks_seen:
                for name, texts in stored.items():
                    data.setlist(name, texts)
            elif present not in (marks_seen, own) or answer_seen != _digest(group.answer):
                clashes.append(group.title)
        data["revision"], data["seen"] = str(self.initial["revision"]), self.initial["seen"]
        return data, clashes

    def _stored(self, group: _Group) -> dict[str, list[str]]:
        """Each field's stored value, as a browser would send it."""
        found = {}
        for name in group.names:
            field = self.fields[name]
            value = field.prepare_value(field.initial)
            values = value if isinstance(value, list) else [value]
            found[name] = [str(one) for one in values if one is not None]
        return found

    def _digest(self, group: _Group, texts: dict[str, list[str]]) -> str:
        """Empty fields are left out, so that an appeal's new field is not a change."""
        filled = []
        for name in group.names:
            for text in filter(None, map(str.strip, texts[name])):
                is_number = isinstance(self.fields[name], PointsField)
                filled.append((name, text.replace(",", ".") if is_number else text))
        return _digest(sorted(filled))

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        for line in [] if self.errors else self._script.lines:
            name = line.name
            ticks = data.get(f"ticks-{name}", [])
            is_marked = data[f"points-{name}"] is not None or bool(ticks)
            if data[f"points-{name}"] is not None and line.appeal and not line.is_prose:
                data[f"reason-{name}"] = data[f"reason-{name}"] or data[f"reply-{name}"]
            reason, former = data[f"reason-{name}"], line.override.reason if line.override else ""
            if NO_KEY_POINT in ticks and len(ticks) > 1:
                self.add_error(f"ticks-{name}", _("Tick either some key points, or none of them."))
            elif is_marked and not reason and not line.is_prose:
                self.add_error(
                    f"reason-{name}", _("Give a reason for changing the program's mark.")
                )
            elif not is_marked and reason and reason != former:
                self.add_error(f"points-{name}", _("Give the points that this comment goes with."))
        return data

    def review(self) -> Review:
        data, lines = self.cleaned_data, self._script.lines
        items = [item.charge.item.key for item in self._script.rubric]
        return Review(
            data["revision"],
            {line.name: self._decision(line.name) for line in lines},
            {key: (data[f"deduct-{key}"], data[f"comment-{key}"]) for key in items},
            {line.name: data[f"reply-{line.name}"] for line in lines if line.appeal},
        )

    def _decision(self, name: str) -> Decision:
        data = self.cleaned_data
        chosen = data.get(f"ticks-{name}")
        ticks = sorted(set(chosen) - {NO_KEY_POINT}) if chosen else None
        return Decision(data[f"points-{name}"], data[f"reason-{name}"], ticks)


class AppealForm(forms.Form):
    text = forms.CharField(
        label=_("Why should this step be marked differently?"),
        max_length=2000,
        widget=forms.Textarea({"rows": 5}),
    )


def _comment(initial: str) -> forms.CharField:
    widget = forms.TextInput({"list": "comments", "autocomplete": "off"})
    return forms.CharField(required=False, max_length=500, initial=initial, widget=widget)


def _digest(content: object) -> str:
    return hashlib.sha256(json.dumps(content).encode()).hexdigest()[:12]


def _read_seen(text: str) -> dict[str, tuple[str, str]]:
    """Empty for a form that lacks it. Whatever then differs from the stored marks is a clash."""
    try:
        return msgspec.json.decode(text, type=dict[str, tuple[str, str]])
    except msgspec.DecodeError:
        return {}
