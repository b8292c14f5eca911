"""Backups of demo courses, one for each way in which data has been stored. Never remake one."""

import subprocess
import sys
from pathlib import Path

SETS = sorted(Path(__file__).parent.glob("*.zip"))
EXAMS, COURSE_WORK, MOODLE, TERM = SETS


def assert_whole(stored, environment):
    """Of an installation into which it has been restored."""
    done = subprocess.run(
        [sys.executable, "-m", "tests.stored.verify", stored],
        env=environment,
        cwd=Path(__file__).parents[2],
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stderr
