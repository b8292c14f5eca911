"""How a time is shown. Students and instructors may be far apart, so it always names its zone."""

from datetime import datetime

from django.utils.formats import date_format


def moment(when: datetime | None, pattern: str = "j E Y, H:i") -> str:
    """In the zone that `when` has. As a template filter, it is given the page's zone."""
    if not when:
        return ""
    return f"{date_format(when, pattern)} ({when.tzinfo})"
