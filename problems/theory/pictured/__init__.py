"""Questions with options that are drawn anew for each ticket, so cannot be learnt by heart."""

from problems.theory.pictured import (
    automata,
    cams,
    efficiency_and_vibration,
    gear_trains,
    gearing,
    linkage_design,
    linkage_forces,
    linkage_motion,
    machine_motion,
    structure,
)
from problems.theory.pictured.question import PictureQuestion

_SUBJECTS = (
    automata,
    cams,
    efficiency_and_vibration,
    gear_trains,
    gearing,
    linkage_design,
    linkage_forces,
    linkage_motion,
    machine_motion,
    structure,
)
QUESTIONS: dict[str, PictureQuestion] = {
    question.key: question for subject in _SUBJECTS for question in subject.QUESTIONS
}
