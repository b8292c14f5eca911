"""The first account, which is the administrator's."""

from typing import Any

from django import forms
from django.conf import settings
from django.contrib.auth.forms import BaseUserCreationForm
from django.utils.crypto import constant_time_compare, salted_hmac
from django.utils.translation import gettext_lazy as _

from tmm_grader.accounts.models import Instructor


def is_needed() -> bool:
    return not Instructor.objects.exists()


def setup_code() -> str | None:
    """Where others can reach the site, only whoever sees its console may claim it."""
    if settings.ALLOWED_HOSTS == settings.LOOPBACK_HOSTS:
        return None
    return salted_hmac("first account", "", algorithm="sha256").hexdigest()[:12]


class FirstAccountForm(BaseUserCreationForm):  # type: ignore[type-arg]
    code = forms.CharField(
        label=_("Set-up code"), help_text=_("It is printed where the server was started.")
    )

    class Meta:
        model = Instructor
        fields = ("username", "first_name", "last_name")

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.instance.is_staff = self.instance.is_superuser = True
        if not setup_code():
            del self.fields["code"]

    def clean_code(self) -> str:
        if not constant_time_compare(self.cleaned_data["code"], setup_code() or ""):
            raise forms.ValidationError(_("This is not the set-up code."))
        return ""
