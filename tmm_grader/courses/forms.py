import base64
import binascii
from functools import cache
from typing import Any
from zoneinfo import available_timezones

from django import forms
from django.utils.translation import gettext_lazy as _

from tmm_grader.accounts.models import Instructor
from tmm_grader.courses import corrections, roster
from tmm_grader.courses.models import Course, Group, Role, Student


@cache
def _zones() -> list[tuple[str, str]]:
    return [
        (zone, zone.replace("_", " "))
        for zone in sorted(available_timezones())
        if "/" in zone or zone == "UTC"
    ]


class CourseForm(forms.ModelForm):  # type: ignore[type-arg]
    time_zone = forms.ChoiceField(
        label=_("Time zone"),
        choices=_zones,
        help_text=_("All times of the course are in this zone."),
    )

    class Meta:
        model = Course
        fields = (
            "title",
            "institution",
            "department",
            "examiner",
            "head_of_department",
            "time_zone",
        )
        help_texts = {
            "department": _("The institution and department head paper tickets and the register."),
            "examiner": _("As it is to stand in registers. If empty, the owner's name is used."),
        }

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if not self.instance.pk and not self.is_bound:
            self.fields["time_zone"].widget.attrs["data-guess-zone"] = True


class GroupForm(forms.ModelForm):  # type: ignore[type-arg]
    class Meta:
        model = Group
        fields = ("name",)

    def clean_name(self) -> str:
        name: str = self.cleaned_data["name"]
        if self.instance.course.groups.filter(name=name).exclude(pk=self.instance.pk).exists():
            raise forms.ValidationError(_("The course already has a group of this name."))
        return name


class StudentForm(forms.ModelForm):  # type: ignore[type-arg]
    class Meta:
        model = Student
        fields = ("last_name", "first_name", "middle_name", "email", "record_book", "group")
        labels = {"group": _("Group")}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        group = self.fields["group"]
        assert isinstance(group, forms.ModelChoiceField)
        group.queryset, group.empty_label = self.instance.group.course.groups.all(), None


class RoleForm(forms.Form):
    role = forms.ChoiceField(label=_("Role"), choices=Role.choices, initial=Role.INSTRUCTOR)


class ColleagueForm(RoleForm):
    username = forms.CharField(label=_("Colleague's username"))
    field_order = ["username", "role"]

    def clean_username(self) -> Instructor:
        found = Instructor.objects.filter(
            username=self.cleaned_data["username"], is_active=True
        ).first()
        if not found:
            raise forms.ValidationError(
                _("No instructor has this username. The administrator creates accounts.")
            )
        return found


class ClassListForm(forms.Form):
    """The file travels on in `kept`, so that the preview can read it again with corrections."""

    text = forms.CharField(
        label=_("Paste the names"),
        help_text=_(
            "One student on a line, last name first. Cells copied from a spreadsheet work too."
        ),
        widget=forms.Textarea({"rows": 8}),
        required=False,
        strip=False,
    )
    file = forms.FileField(
        label=_("Or choose a file"),
        help_text=_(
            "A workbook, a Word document (docx), CSV or text, up to 2 MB and 5000 rows. "
            "Moodle's list of participants works as it is."
        ),
        required=False,
    )
    kept = forms.CharField(widget=forms.HiddenInput, required=False)
    encoding = forms.ChoiceField(
        label=_("Encoding"),
        help_text=_("If the names look garbled, try another."),
        choices=[("", _("Detect")), *((name, name) for name in roster.ENCODINGS)],
        required=False,
    )
    own_groups = forms.BooleanField(
        label=_("Put students into the groups that the list names"), required=False
    )

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        if self.errors:
            return data
        try:
            content = (
                data["file"].read(roster.MAX_BYTES + 1)
                if data["file"]
                else base64.b64decode(data["kept"])
            )
            if content:
                sheets, data["read_as"] = roster.rows_of_file(content, data["encoding"])
            else:
                sheets = roster.rows_of_text(data["text"])
            data["source"] = corrections.fingerprint([sheet.rows for sheet in sheets])
            # Corrections name rows and columns, so they lapse when the text itself changes.
            is_same_text = self.data.get("source") == data["source"]
            data["corrections"] = corrections.read(self.data if is_same_text else {})
            data["roster"] = roster.read_rows(sheets, data["corrections"].choices)
        except (roster.UnreadableListError, binascii.Error) as error:
            raise forms.ValidationError(str(error)) from error
        data["kept"] = base64.b64encode(content).decode()
        return data
