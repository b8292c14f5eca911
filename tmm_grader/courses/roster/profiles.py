"""The evidence of a whole column: what most of its cells look like."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from tmm_grader.courses.roster import names, values, vocabulary
from tmm_grader.courses.roster.spelling import plain_words


def _share(texts: list[str], test: Callable[[str], object]) -> float:
    return sum(bool(test(text)) for text in texts) / len(texts) if texts else 0


@dataclass
class Profile:
    column: int
    title: str
    cells: list[str]  # one for each row that may be a student's

    @cached_property
    def filled(self) -> list[str]:
        return [values.one_line(cell) for cell in self.cells if _has_value(cell)]

    def mostly(self, test: Callable[[str], object]) -> bool:
        return _share(self.filled, test) > 0.5

    @property
    def is_distinct(self) -> bool:
        """Whether each row has a value of its own, allowing for a few mistakes."""
        return len(set(self.filled)) > 0.6 * len(self.filled)

    @cached_property
    def people(self) -> list[str]:
        """The names in the cells, without what is written beside them."""
        pieces = [
            piece for cell in self.cells if _has_value(cell) for piece in names.several_in(cell)
        ]
        return [names.take_apart(piece).name for piece in pieces]

    def share_of_people(self, test: Callable[[str], object]) -> float:
        return _share(self.people, test)

    @cached_property
    def has_names(self) -> bool:
        """Whether the cells could be names, or parts of names."""
        if self.mostly(_is_letter_grade):
            return False
        share = self.share_of_people(_could_be_name)
        # In a short list, surnames such as Голова or Page may be the majority.
        are_single_words = all(name.istitle() and " " not in name for name in self.people)
        return share >= 0.5 or (share > 0 and are_single_words)

    @cached_property
    def clear_share(self) -> float:
        """The share of cells that are clearly whole names."""
        return self.share_of_people(
            lambda name: (
                names.likeness(name) == names.Likeness.CLEAR and not names.is_given_part(name)
            )
        )

    @cached_property
    def has_whole_names(self) -> bool:
        whole = self.share_of_people(lambda name: " " in name and not names.is_given_part(name))
        return self.has_names and whole >= 0.5

    @cached_property
    def given_share(self) -> float:
        """The share of cells that are clearly names without a surname."""
        return self.share_of_people(
            lambda name: names.is_given_part(name) or all(map(names.is_given_name, name.split()))
        )

    @cached_property
    def has_patronymics(self) -> bool:
        return (
            self.share_of_people(lambda name: " " not in name and names.is_patronymic(name)) > 0.5
        )

    @cached_property
    def counts_rows(self) -> bool:
        """Whether it is 1, 2, 3..., perhaps with gaps, or from 1 again in each group."""
        if not self.mostly(values.ORDINAL.fullmatch):
            return False
        numbers = [int(found[0]) for cell in self.filled if (found := re.match(r"\d{1,4}", cell))]
        steps = [b == 1 or 0 < b - a <= 3 for a, b in pairwise(numbers)]
        return numbers[0] < 1000 and sum(steps) >= 0.7 * len(steps)

    @property
    def has_positions(self) -> bool:
        """Whether it says who is a student and who is a teacher."""
        return any(map(is_student_word, self.filled)) and self.mostly(
            lambda cell: is_student_word(cell) or is_teacher_word(cell)
        )


def is_student_word(cell: str) -> bool:
    words = plain_words(cell)
    return len(words) < 5 and any(vocabulary.STUDENT.fullmatch(word) for word in words)


def is_teacher_word(cell: str) -> bool:
    words = plain_words(cell)
    return len(words) < 6 and any(vocabulary.TEACHER.fullmatch(word) for word in words)


def _has_value(cell: str) -> bool:
    return bool(cell) and (not values.means_nothing(cell) or cell.istitle())


def _could_be_name(name: str) -> bool:
    if names.is_name_despite_words(name) or names.is_given_part(name):
        return True
    if values.is_status(name) or names.has_list_word(name):
        return False
    return names.likeness(name) > names.Likeness.NONE or names.is_damaged(name)


def _is_letter_grade(cell: str) -> bool:
    """Also true of the letter for a student's sex."""
    return len(cell) == 1 or cell in ("FX", "Fx")
