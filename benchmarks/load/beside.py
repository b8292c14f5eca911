"""python -m benchmarks.load.beside COMMIT [embedded] [services]: the exam day in two versions.

A shared machine's speed drifts too much to compare runs that follow each other. So this tree and
that commit run at the same time, each on a core of its own with half of the students, and then
again with the cores exchanged. It needs Linux.
"""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

from benchmarks.load.__main__ import STUDENTS

ROOT = Path(__file__).parents[2]
_RUN = "import benchmarks.load.__main__ as load; load.STUDENTS = {students}; load.PARTS['{part}']()"


def _python(tree, *arguments, core=None):
    environment = os.environ | {"PYTHONPATH": str(tree), "OPENBLAS_NUM_THREADS": "1"}
    for variable in ("DATABASE_URL", "REDIS_URL"):  # never somebody's real ones
        environment.pop(variable, None)
    pinned = [] if core is None else ["taskset", "--cpu-list", str(core)]
    command = [*pinned, sys.executable, *arguments]
    return subprocess.Popen(command, cwd=tree, env=environment, stdout=subprocess.PIPE, text=True)


def compare(commit, parts):
    cores = sorted(os.sched_getaffinity(0))[:2]
    with tempfile.TemporaryDirectory() as other:
        archive = subprocess.check_output(["git", "archive", commit], cwd=ROOT)
        subprocess.run(["tar", "-x", "-C", other], input=archive, check=True)
        _python(other, "tools/translations.py", "compile").communicate()
        trees = {"this tree": ROOT, commit: other}
        for order in (cores, cores[::-1]):
            for part in parts:
                code = _RUN.format(students=STUDENTS // 2, part=part)
                running = {
                    name: _python(tree, "-c", code, core=core)
                    for (name, tree), core in zip(trees.items(), order, strict=True)
                }
                for name, process in running.items():
                    print(f"\n{part}, {name}\n{process.communicate()[0]}", end="", flush=True)


if __name__ == "__main__":
    if len(sys.argv) < 2 or not set(sys.argv[2:]) <= {"embedded", "services"}:
        sys.exit(__doc__)
    compare(sys.argv[1], sys.argv[2:] or ["embedded", "services"])
