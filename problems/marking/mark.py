"""What marking says of one step."""

from dataclasses import dataclass, field
from decimal import Decimal
from enum import StrEnum

from problems.marking.rubric import SCHEME_ERRORS, Deduction
from problems.text import Text, _

FOLLOWS = _("Not the key, but right for your own earlier answers.")


class Verdict(StrEnum):
    CORRECT = "correct"
    FOLLOW_THROUGH = "follow_through"
    SLIP = "slip"
    WRONG = "wrong"
    BLANK = "blank"
    INVALID = "invalid"
    MANUAL = "manual"  # prose, which a person marks


@dataclass(frozen=True)
class Mark:
    verdict: Verdict
    points: Decimal = Decimal(0)
    feedback: Text | None = None
    deduction: Deduction | None = None
    recognised: bool = False  # the feedback names a typical mistake
    brief: Text | None = None  # only the first fault, where the feedback lists many
    evidence: object = field(default=None, compare=False)  # from which a figure can be drawn

    @property
    def hint(self) -> Text | None:
        """The feedback, unless it only speaks of points: course work has none."""
        is_of_points = self.deduction and self.deduction.item == SCHEME_ERRORS
        return self.brief or (None if is_of_points else self.feedback)

    @property
    def is_right(self) -> bool:
        return self.verdict in (Verdict.CORRECT, Verdict.FOLLOW_THROUGH)

    @property
    def earns(self) -> bool:
        return self.is_right or self.verdict == Verdict.SLIP
