from django import template
from django.urls import reverse

from tmm_grader.assessments.policies import PRESETS
from tmm_grader.help.topics import guide_for
from tmm_grader.pages import language

register = template.Library()


@register.simple_tag(takes_context=True)
def help_address(context: template.Context, name: str | None = None) -> str:
    """Of the guide of that name, or else of the one for this page."""
    match = getattr(context.get("request"), "resolver_match", None)
    if name is None and match:
        assessment = context.get("assessment")
        kind = assessment.kind if assessment else match.kwargs.get("kind")  # or one to be made
        name = guide_for(match.view_name, PRESETS.get(kind))
    if name is None:
        return reverse("help:contents", args=[language.current()])
    return reverse("help:guide", args=[language.current(), name])
