"""Filters that every template has."""

import json
from collections.abc import Sequence
from decimal import Decimal
from functools import cache, lru_cache

import msgspec
import segno
from django import template
from django.http import HttpRequest
from django.templatetags.static import static
from django.urls import reverse
from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString, mark_safe

from problems.kits.planar.notation import written
from problems.sheet.answers import with_unit
from problems.sheet.board import MOST_MOVES
from problems.sheet.model import Choice, Figure, Kit, Number, Option, Sheet, Step
from problems.sheet.units import UNITS
from problems.sheet.worked import key_text
from problems.text import Language, Text, symbol
from tmm_grader.pages import addresses, language, solutions, times
from tmm_grader.pages.forms import points_text
from tmm_grader.pages.formulas import formula_svg

register = template.Library()
register.filter("formula", formula_svg)
register.filter("moment", times.moment, expects_localtime=True)


@register.filter
def words(text: Text | None) -> SafeString:
    return mark_safe(text.html(language.current()) if text else "")  # `html` escapes


@register.filter
def plain(text: Text | None) -> str:
    return text.plain(language.current()) if text else ""


@register.filter
def points(value: Decimal | None) -> str:
    return "" if value is None else points_text(Decimal(value))


@register.filter
def percent(value: Decimal | int) -> str:
    return f"{points_text(Decimal(value))}%"


@register.filter
def cell_text(value: object) -> str:
    return points_text(value) if isinstance(value, Decimal) else str(value)


@register.filter
def step_symbol(step: Step) -> SafeString:
    return notation(step.symbol) if step.symbol else words(None)


@register.filter
def step_unit(step: Step) -> str:
    return unit_name(step.unit) if isinstance(step, Number) else ""


@register.filter
def step_key(step: Step) -> SafeString:
    return words(key_text(step) if isinstance(step, Number | Choice) else None)


@register.filter
def step_tolerance(step: Step) -> str:
    if not (isinstance(step, Number) and step.tolerance):
        return ""
    return " ±\N{NO-BREAK SPACE}" + plain(with_unit(step.tolerance, "", digits=2))


@register.filter
def options(step: Choice, chosen: str) -> SafeString:
    """For a <select>. A ticket has hundreds, and a whole class opens its tickets at once."""
    is_offered = any(option.key == chosen for option in step.options)
    return _options(step.options, chosen if is_offered else "", language.current())


@lru_cache(maxsize=2000)
def _options(offered: tuple[Option, ...], chosen: str, wanted: Language) -> SafeString:
    return format_html_join(
        "",
        '<option value="{}"{}>{}</option>',
        (
            (one.key, " selected" if one.key == chosen else "", one.label.plain(wanted))
            for one in offered
        ),
    )


@register.filter
def notation(letters: str) -> SafeString:
    return words(symbol(letters))


@register.filter
def point_name(name: str) -> SafeString:
    return notation(written(name))


@register.filter
def unit_name(key: str) -> str:
    return plain(UNITS[key].label)


@register.filter
def board_kit(kit: Kit) -> str:
    told = {"names": [name for name, _meaning in kit.names], "most": MOST_MOVES}
    return json.dumps(msgspec.to_builtins(kit) | told)


@register.filter
def side_by_side(figures: Sequence[Figure], room: str) -> list[Figure]:
    """Shrunk together to fit so many millimetres, given as WIDTHxHEIGHT."""
    width, height = map(float, room.split("x"))
    sizes = [figure.size for figure in figures]
    scale = min(
        [
            1,
            width / (sum(size.real for size in sizes) or 1),
            *(height / size.imag for size in sizes),
        ]
    )
    return [figure.scaled(scale) for figure in figures]


@register.filter
def option_lists(sheet: Sheet) -> list[tuple[tuple[Text, ...], Text | None]]:
    """Each set of options once, with what it is for, unless the ticket itself prints them."""
    choices = [step for step in sheet.steps if isinstance(step, Choice) and sheet.figures]
    return list(
        {
            tuple(option.label for option in step.options): step.skill or step.label
            for step in choices
        }.items()
    )


@register.filter
def solution_lines(sheet: Sheet) -> list[solutions.SolutionLine]:
    return list(solutions.solution_lines(sheet))


@register.filter
def drawing(figure: Figure) -> SafeString:
    return format_html(
        '<svg role="img" class="drawn" aria-label="{}"{}',
        plain(figure.description),
        mark_safe(figure.svg_in(language.current()).removeprefix("<svg")),
    )


@register.filter
def qr(address: str) -> SafeString:
    return mark_safe(segno.make_qr(address).svg_inline(border=0, omitsize=True, svgclass="qr"))


@register.filter
def reach(request: HttpRequest) -> addresses.Reach:
    return addresses.reach(request)


@register.simple_tag
@cache
def icon(name: str) -> SafeString:
    """A symbol of `icons.svg`. Screen readers skip it, so its control needs words too."""
    return format_html(
        '<svg class="icon" aria-hidden="true"><use href="{}#{}"/></svg>',
        static("pages/icons.svg"),
        name,
    )


@register.filter
def may(request: HttpRequest, action: str) -> bool:
    """Whether the reader may use a route: `request|may:"app:name"`, or `"POST app:name"`.

    The answer is that of `courses.access`, which leaves the reader's rights on the request.
    """
    rights = getattr(request, "rights", None)
    method, _space, route = action.rpartition(" ")
    return rights is None or not rights.refusal(route, method or "GET")


@register.simple_block_tag(takes_context=True)
def editable(context: template.Context, content: SafeString) -> SafeString:
    """Around a form that is sent to its own page. Whoever may not send it can only read it."""
    request = context["request"]
    if may(request, f"POST {request.resolver_match.view_name}"):
        return content
    return format_html('<fieldset class="bare read-only" disabled>{}</fieldset>', content)


@register.simple_tag(takes_context=True)
def tab(
    context: template.Context, view: str, label: str, *views_within: str, of: str = "assessment"
) -> SafeString:
    """A link to one of the pages of the context's `of`, marked if the user is there."""
    if not may(context["request"], view):
        return SafeString()
    is_here = context["request"].resolver_match.view_name in (view, *views_within)
    address = reverse(view, args=[context[of].pk])
    return format_html(
        '<a href="{}" aria-current="{}">{}</a>', address, "page" if is_here else "false", label
    )
