"""Generated questions of the section on synthesis."""

from problems.theory.pictured.question import PictureQuestion

QUESTIONS: tuple[PictureQuestion, ...] = ()
