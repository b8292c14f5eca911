"""Generated questions of the section on automata."""

from problems.theory.pictured.question import PictureQuestion

QUESTIONS: tuple[PictureQuestion, ...] = ()
