"""Questions with options that are drawn anew for each ticket, so cannot be learnt by heart."""

from problems.theory.pictured.question import PictureQuestion

QUESTIONS: dict[str, PictureQuestion] = {}
