"""The items on the settings page. Buttons add, remove and move them, and need no JavaScript."""

from collections.abc import Sequence
from decimal import Decimal

from django import forms
from django.http import QueryDict

from problems.tickets import Slot
from tmm_grader.assessments.item_form import SOURCES, ItemForm, new_slot, source_of, unused_name
from tmm_grader.courses.models import Course

MOST_ITEMS = 30
_NEW_POINTS = Decimal(10)


def is_rearranging(data: QueryDict | None) -> bool:
    """One of the list's buttons was pressed, so the page is shown again and nothing is saved."""
    if data is None:
        return False
    return bool(data.get("add_source")) or any(name in data for name in ("add", "up", "remove"))


def keep_typed(form: forms.BaseForm, data: QueryDict) -> None:
    """Show an unbound form with what was typed into it, and with no errors."""
    typed = {
        name: field.widget.value_from_datadict(data, {}, form.add_prefix(name))
        for name, field in form.fields.items()
        if not field.disabled
    }
    form.initial = {**form.initial, **typed}


def item_forms(data: QueryDict | None, slots: Sequence[Slot], course: Course) -> list[ItemForm]:
    stored: dict[str, Slot] = {}
    for slot in slots:
        stored[unused_name(slot.family, list(stored))] = slot

    def form_of(name: str, bound_to: QueryDict | None = None) -> ItemForm:
        slot = stored.get(name) or new_slot(source_of(name), _NEW_POINTS)
        return ItemForm(bound_to, name, slot, course)

    if data is None:
        return [form_of(name) for name in stored]
    sent = _names_in(data)
    if not is_rearranging(data):
        return [form_of(name, data) for name in sent]
    shown = [form_of(name) for name in _rearranged(sent, data)]
    for form in shown:
        if form.name in sent:
            keep_typed(form, data)
    return shown


def _names_in(data: QueryDict) -> list[str]:
    """In the order of `items`. Without that list, each source that is given points is an item."""
    names = data.getlist("items") or [one for one in SOURCES if data.get(f"{one}_points")]
    return [name for name in dict.fromkeys(names) if source_of(name) in SOURCES][:MOST_ITEMS]


def _rearranged(sent: list[str], data: QueryDict) -> list[str]:
    names = [name for name in sent if name != data.get("remove")]
    if (raised := data.get("up", "")) in names[1:]:
        place = names.index(raised)
        names.insert(place - 1, names.pop(place))
    if (source := data.get("add_source", "")) in SOURCES and len(names) < MOST_ITEMS:
        names.append(unused_name(source, sent))
    return names
