"""Answers as the exam page sends them."""

import re

from django.http import QueryDict

from tmm_grader.attempts.answers import Edit

_ANSWER = re.compile(r"answer-([0-9]{1,2}-.{1,60})")
_STAMP = re.compile(r"([0-9]{1,9})(?::(\w{1,40}):([0-9]{1,15}))?")


def edits_in(data: QueryDict) -> dict[str, Edit]:
    """`answer-NAME` has the text, and `stamp-NAME` is REVISION or REVISION:WRITER:SEQUENCE."""
    found = {}
    for key in data:
        if (name := _ANSWER.fullmatch(key)) and (
            stamp := _STAMP.fullmatch(data.get(f"stamp-{name[1]}", ""))
        ):
            found[name[1]] = Edit(
                data.get(key, ""), int(stamp[1]), stamp[2] or "", int(stamp[3] or 0)
            )
    return found
