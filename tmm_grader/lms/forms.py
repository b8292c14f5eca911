import re
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from tmm_grader.lms.models import Platform

_MOODLE_PATHS = {"auth_url": "auth.php", "token_url": "token.php", "keyset_url": "certs.php"}


class PlatformForm(forms.ModelForm):  # type: ignore[type-arg]
    class Meta:
        model = Platform
        fields = ("name", "issuer", "client_id", "deployment_id", *_MOODLE_PATHS, "is_active")
        help_texts = {
            "issuer": _(
                "The address of the Moodle site, as its tool configuration details show it."
            ),
            "auth_url": _("For Moodle, leave these three addresses empty."),
        }

    def clean(self) -> dict[str, Any]:
        super().clean()
        data = self.cleaned_data
        if self.errors:
            return data
        if not data["auth_url"]:
            data["issuer"] = data["issuer"].rstrip("/")
        for name, path in _MOODLE_PATHS.items():
            data[name] = data[name] or f"{data['issuer']}/mod/lti/{path}"
        wrong = next(
            (
                name
                for name in ("issuer", *_MOODLE_PATHS)
                if not re.fullmatch(r"https?://[^\s/]\S*", data[name])
            ),
            None,
        )
        if wrong:
            self.add_error(wrong, _("Give a whole address, starting with https://"))
        return data


class GradeFileForm(forms.Form):
    kind = forms.ChoiceField(
        label=_("File"),
        choices=[
            ("email", _("CSV, matched by email")),
            ("record_book", _("CSV, matched by record book as the ID number")),
            ("xml", _("XML, matched by record book as the ID number")),
        ],
    )
    item = forms.RegexField(
        r"\A[^\x00-\x1f]*\Z",
        label=_("For XML: the ID number of the grade item"),
        max_length=100,
        required=False,
    )

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        if data.get("kind") == "xml" and data.get("item") == "":
            self.add_error(
                "item", _("Give the grade item an ID number in Moodle, and type it here.")
            )
        return {**data, "identifier": "email" if data.get("kind") == "email" else "record_book"}
