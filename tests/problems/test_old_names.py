import subprocess
import sys

PROGRAM = """
from problems.families.planar.plan import construct
from problems.families.kinetostatics import kinetics
import problems.families.planar.notation
import problems.kits.kinetostatics.kinetics, problems.kits.planar.plan

assert construct is problems.kits.planar.plan.construct
assert kinetics is problems.kits.kinetostatics.kinetics
assert problems.families.planar.notation.written("B3") == "B_{3}"
"""


def test_the_kits_are_still_imported_from_among_the_families():
    done = subprocess.run([sys.executable, "-c", PROGRAM], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
