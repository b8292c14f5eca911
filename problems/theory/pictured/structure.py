"""Generated questions of the section on structure."""

from problems.theory.pictured.question import PictureQuestion

QUESTIONS: tuple[PictureQuestion, ...] = ()
