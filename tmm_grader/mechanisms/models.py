import msgspec
from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from problems.families.velocity_plan.own import Template, read_template
from problems.text import Refusal
from tmm_grader.courses.models import Course


class Mechanism(models.Model):
    """It may be unfinished. An exam takes a copy, so later changes do not reach its tickets."""

    course = models.ForeignKey(Course, models.CASCADE, related_name="mechanisms")
    title = models.CharField(_("Title"), max_length=120)
    drawing = models.TextField()  # a `Template` as JSON text, so that its order stays as drawn
    revision = models.PositiveIntegerField(default=0)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.title

    def get_absolute_url(self) -> str:
        return reverse("mechanisms:edit", args=[self.pk])

    @property
    def template(self) -> Template:
        return read_template(self.drawing)

    @property
    def can_move(self) -> bool:
        try:
            return bool(self.template.linkage)
        except Refusal:
            return False

    @property
    def for_a_blueprint(self) -> str:
        copy = msgspec.structs.replace(self.template, title=self.title)
        return msgspec.json.encode(copy).decode()
