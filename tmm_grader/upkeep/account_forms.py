from typing import Any

from django import forms
from django.contrib.auth.forms import UserCreationForm, UsernameField
from django.utils.translation import gettext_lazy as _

from tmm_grader.accounts.models import Instructor
from tmm_grader.upkeep import accounts

_NAMES = ("last_name", "first_name", "username", "is_superuser")
_LABELS = {"is_superuser": _("Administrator")}
_HINTS = {
    "username": _("For signing in. Letters, digits and . - _ @ +, with no spaces."),
    "is_superuser": _("Manages accounts, Moodle sites and the server."),
}


class NewAccountForm(UserCreationForm):  # type: ignore[type-arg]
    class Meta:
        model = Instructor
        fields = _NAMES
        field_classes = {"username": UsernameField}
        labels = _LABELS
        help_texts = _HINTS

    def save(self, commit: bool = True) -> Any:
        self.instance.is_staff = self.instance.is_superuser
        return super().save(commit)


class AccountForm(forms.ModelForm):  # type: ignore[type-arg]
    class Meta:
        model = Instructor
        fields = _NAMES
        field_classes = {"username": UsernameField}
        labels = _LABELS
        help_texts = _HINTS

    def __init__(self, *args: Any, author: Instructor, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        # Nobody gives up their own rights, so the site always keeps an administrator.
        self.fields["is_superuser"].disabled = self.instance == author

    def save(self, commit: bool = True) -> Any:
        if "is_superuser" in self.changed_data:
            self.instance.is_staff = self.instance.is_superuser
        return super().save(commit)


class _AccountChoice(forms.ModelChoiceField):  # type: ignore[type-arg]
    def label_from_instance(self, obj: Instructor) -> str:
        return f"{obj} ({obj.username})" if obj.get_full_name() else obj.username


class SuccessorForm(forms.Form):
    """It has no field unless the account is the only owner of a course."""

    def __init__(self, data: Any, account: Instructor) -> None:
        super().__init__(data)
        if courses := list(accounts.owned_alone(account)):
            others = Instructor.objects.filter(is_active=True).exclude(pk=account.pk)
            self.fields["successor"] = _AccountChoice(
                others.order_by("last_name", "username"),
                label=_("New owner"),
                help_text=_("These courses have no other owner: %(courses)s.")
                % {"courses": "; ".join(map(str, courses))},
            )
