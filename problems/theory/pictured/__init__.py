"""Questions with options that are drawn anew for each ticket, so cannot be learnt by heart."""

from problems.theory.pictured import automata, dynamics, kinematics, structure, synthesis
from problems.theory.pictured.question import PictureQuestion

QUESTIONS: dict[str, PictureQuestion] = {
    question.key: question
    for section in (structure, kinematics, dynamics, synthesis, automata)
    for question in section.QUESTIONS
}
