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

    @classmethod
    def among(
        cls, text: Text, options: Sequence[Text], right: int, why: Text, figure: Plate
    ) -> "Posed":
        """From all the options, and the index of the right one."""
        wrong = [option for index, option in enumerate(options) if index != right]
        return cls(text, options[right], wrong, why, figure)


@dataclass(frozen=True)
class PictureQuestion:
    key: str
    topic: str
    title: Text  # what it asks, for the instructor's list
    pose: Callable[[np.random.Generator], Posed]
