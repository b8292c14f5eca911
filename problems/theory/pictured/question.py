"""What a generated question is: a way to draw a new question with options, again and again."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from problems.kits.parts import Plate
from problems.text import Text


@dataclass(frozen=True)
class Posed:
    """One such question. Its options are all words, or all figures."""

    text: Text
    right: Text | Plate
    wrong: Sequence[Text | Plate]
    why: Text
    figure: Plate | None = None


@dataclass(frozen=True)
class PictureQuestion:
    key: str
    topic: str
    title: Text  # what it asks, for the instructor's list
    pose: Callable[[np.random.Generator], Posed]
