"""The old name of `problems.kits.planar`."""

from problems.kits import old_names, planar

old_names.answer_to(__name__, planar)
