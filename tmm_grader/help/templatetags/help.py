from django import template
from django.urls import ResolverMatch, reverse

from tmm_grader.assessments.models import Assessment
from tmm_grader.assessments.policies import PRESETS
from tmm_grader.help.topics import guide_for
from tmm_grader.pages import language

register = template.Library()


@register.simple_tag(takes_context=True)
def help_address(context: template.Context, name: str | None = None) -> str:
    """Of the guide of that name, or else of the one for this page."""
    match = getattr(context.get("request"), "resolver_match", None)
    if name is None and match:
        name = guide_for(match.view_name, PRESETS.get(_kind_of_work(context, match)))
    if name is None:
        return reverse("help:contents", args=[language.current()])
    return reverse("help:guide", args=[language.current(), name])


def _kind_of_work(context: template.Context, match: ResolverMatch) -> str:
    """That the page is about, or that it creates. Empty if there is none."""
    if assessment := context.get("assessment"):
        return str(assessment.kind)
    is_let_in = hasattr(context["request"], "rights")
    if is_let_in and match.route.startswith("exams/<int:pk>/"):
        kinds = Assessment.objects.filter(pk=match.kwargs["pk"]).values_list("kind", flat=True)
        return kinds.first() or ""
    return str(match.kwargs.get("kind", ""))
