"""Generated questions of the section on dynamics."""

from problems.theory.pictured.question import PictureQuestion

QUESTIONS: tuple[PictureQuestion, ...] = ()
