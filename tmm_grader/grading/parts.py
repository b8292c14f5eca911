"""A script as the marker goes through it: each written answer, and each problem as a whole."""

from dataclasses import dataclass

from problems.marking.key_points import WrittenQuestion
from problems.marking.mark import Verdict
from problems.sheet.model import Prose
from tmm_grader.grading.script import Line, MarkedItem, Script


def is_waiting(line: Line) -> bool:
    """Whether a person has yet to mark it, or to answer its appeal."""
    return line.awaits_marker or bool(line.appeal and not line.appeal.reply)


def is_doubtful(line: Line) -> bool:
    """Whether the program gave nothing for an answer that a person might credit."""
    if line.override or line.is_voided:
        return False
    return line.mark.verdict == Verdict.INVALID or line.is_withheld


@dataclass(frozen=True)
class ScriptPart:
    """What the marking page shows at one time."""

    name: str
    label: str  # "2", or "1.3" for one of several written answers
    item: MarkedItem
    lines: list[Line]
    question: WrittenQuestion | None = None  # of a written answer, which is its only line

    @property
    def is_unmarked(self) -> bool:
        return any(line.awaits_marker for line in self.lines)

    @property
    def is_waiting(self) -> bool:
        return any(is_waiting(line) for line in self.lines)

    @property
    def is_doubtful(self) -> bool:
        return any(is_doubtful(line) for line in self.lines)


def parts_of(script: Script) -> list[ScriptPart]:
    found = []
    for item in script.items:
        position, computed = str(item.variant.position), []
        for number, line in enumerate(item.lines, 1):
            if isinstance(line.step, Prose):
                label = f"{position}.{number}" if len(item.lines) > 1 else position
                question = WrittenQuestion.of(item.variant.sheet, line.step)
                found.append(ScriptPart(line.name, label, item, [line], question))
            else:
                computed.append(line)
        if computed:
            found.append(ScriptPart(position, position, item, computed))
    return found


def first_to_show(parts: list[ScriptPart]) -> ScriptPart:
    waiting = [part for part in parts if part.is_waiting]
    doubtful = [part for part in parts if part.is_doubtful]
    return [*waiting, *doubtful, *parts][0]


def next_for_a_person(parts: list[ScriptPart], current: ScriptPart) -> ScriptPart | None:
    """A doubtful part may be left as it is, so the search never goes back to one."""
    place = parts.index(current)
    later = [part for part in parts[place + 1 :] if part.is_waiting or part.is_doubtful]
    earlier = [part for part in parts[:place] if part.is_unmarked]
    return next(iter(later + earlier), None)
