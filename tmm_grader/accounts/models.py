from django.contrib.auth.models import AbstractUser
from django.utils.translation import gettext_lazy as _


class Instructor(AbstractUser):
    """Students have no accounts: they enter with a code."""

    class Meta:
        verbose_name = _("instructor")
        verbose_name_plural = _("instructors")

    def __str__(self) -> str:
        return self.get_full_name() or self.username
