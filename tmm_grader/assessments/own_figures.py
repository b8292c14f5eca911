"""An instructor's picture as a figure, which then goes wherever a drawn one does."""

import base64
import io
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _
from PIL import Image

from problems.sheet.model import Figure
from problems.text import Text, join
from tmm_grader.pages import pictures
from tmm_grader.pages.errors import NotAllowedError

_PIXELS_A_MILLIMETRE = 8  # 200 dpi
_QUALITY = 85


def figure_of(data: bytes, name: str, description: Text, room: complex) -> Figure:
    """As large as fits the `room`, in millimetres. Only its pixels are kept."""
    try:
        picture = next(pictures.pages(data))
    except pictures.NotAPictureError as error:
        raise NotAllowedError(
            _("This is not a picture. Save it as PNG or JPEG, or take a screenshot of it.")
        ) from error
    scale = min(room.real / picture.width, room.imag / picture.height)
    width, height = max(1, picture.width * scale), max(1, picture.height * scale)
    picture.thumbnail((width * _PIXELS_A_MILLIMETRE, height * _PIXELS_A_MILLIMETRE))
    svg = (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width:.1f}mm" height="{height:.1f}mm" '
        f'viewBox="0 0 {width:.1f} {height:.1f}">'
        f'<image width="{width:.1f}" height="{height:.1f}" href="{_address(picture)}"/></svg>'
    )
    return Figure(name, svg, join([]), description)


def _address(picture: Image.Image) -> str:
    """PNG suits a drawing and JPEG a photo. Every ticket stores a copy, so the smaller is taken."""
    encoded = {}
    for kind in ("png", "jpeg"):
        written = io.BytesIO()
        picture.save(written, kind, quality=_QUALITY, optimize=True)
        encoded[kind] = written.getvalue()
    kind = min(encoded, key=lambda kind: len(encoded[kind]))
    return f"data:image/{kind};base64,{base64.b64encode(encoded[kind]).decode()}"


class FigureInput(forms.ClearableFileInput):
    """Shows the present figure, with a box to tick for removing it."""

    template_name = "assessments/figure_input.html"

    def is_initial(self, value: Any) -> bool:
        return isinstance(value, Figure)


class FigureField(forms.FileField):
    """Cleans to a `Figure` or None. With no file chosen, the initial one stays."""

    def __init__(self, name: str, description: Text, room: complex, **options: Any) -> None:
        super().__init__(required=False, widget=FigureInput({"accept": "image/*"}), **options)
        self._name, self._description, self._room = name, description, room

    def clean(self, data: Any, initial: Any = None) -> Figure | None:
        chosen = super().clean(data, initial)
        if not chosen or isinstance(chosen, Figure):
            return chosen or None
        try:
            return figure_of(chosen.read(), self._name, self._description, self._room)
        except NotAllowedError as error:
            raise forms.ValidationError(str(error)) from error
