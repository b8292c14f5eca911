"""The preview of a class list, used as a browser would use it."""

from django.core.files.uploadedfile import SimpleUploadedFile
from lxml import html

from tests.site.world import text_of, url
from tmm_grader.courses.models import Student


def enrolled(world):
    """The students whom a test has added, each with their group and any record book."""
    added = Student.objects.exclude(pk__in=[student.pk for student in world.students])
    return sorted(f"{one}, {one.group}, {one.record_book}".rstrip(", ") for one in added)


def _words(element):
    return " ".join(" ".join(element.itertext()).split())


class PreviewPage:
    def __init__(self, world, group, content):
        self._client, self._address = world.teacher, url("courses:import", group)
        if isinstance(content, str):
            self._post({"text": content})
        else:
            self._post({"file": SimpleUploadedFile("list.xls", content)})

    def _post(self, data):
        response = self._client.post(self._address, data, follow=True)
        assert response.status_code == 200
        self._page = html.fromstring(text_of(response))
        self.text = _words(self._page)
        forms = self._page.xpath("//form[input[@name='shown']]")
        self.fields = dict(forms[0].form_values()) if forms else {}
        if "text" in self.fields:  # a browser drops the line break that begins a textarea
            self.fields["text"] = self.fields["text"].removeprefix("\n")
        return self

    def _row(self, word):
        (row,) = self._page.xpath("//tbody/tr[td[contains(., $word)]]", word=word)
        return row

    def row(self, word):
        return _words(self._row(word))

    def tick(self, label, row=None):
        """Tick the first box with this label, or clear it if it is ticked."""
        within = self._page if row is None else self._row(row)
        name = within.xpath(".//label[contains(., $label)]/input/@name", label=label)[0]
        if not self.fields.pop(name, None):
            self.fields[name] = "on"
        return self

    def choose(self, letter, role):
        (select,) = self._page.xpath("//label[b = $letter]/../select", letter=letter)
        (self.fields[select.name],) = select.xpath("option[. = $role]/@value", role=role)
        return self

    def again(self):
        return self._post(self.fields)

    def save(self):
        return self._post(self.fields | {"save": ""})
