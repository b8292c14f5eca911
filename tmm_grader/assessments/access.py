"""Finding an assessment for an instructor's page."""

from collections.abc import Collection

from django.http import HttpRequest

from tmm_grader.assessments.models import Assessment
from tmm_grader.assessments.policies import GRADED
from tmm_grader.courses.access import taught


def taught_assessment(request: HttpRequest, pk: int, kinds: Collection[str] = GRADED) -> Assessment:
    """`kinds` are those that have the page. For any other, it is not found."""
    return taught(request, Assessment.objects.filter(kind__in=kinds), pk)
