"""The old name of `problems.kits.kinetostatics`."""

from problems.kits import kinetostatics, old_names

old_names.answer_to(__name__, kinetostatics)
