"""Generated questions of the section on kinematics."""

from problems.theory.pictured.question import PictureQuestion

QUESTIONS: tuple[PictureQuestion, ...] = ()
