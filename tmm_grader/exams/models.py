"""The models under the first release's names."""

from tmm_grader.assessments.models import Assessment as Exam
from tmm_grader.assessments.models import Event as LogEntry
from tmm_grader.assessments.models import OwnQuestion, Ticket
from tmm_grader.assessments.models import Variant as Problem

__all__ = ["Exam", "LogEntry", "OwnQuestion", "Problem", "Ticket"]
