"""python -m benchmarks.load [embedded] [services] [growth]"""

import json
import os
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager
from pathlib import Path

from benchmarks.load import throughput
from tests import classroom
from tests.server import serving
from tests.stack import stack, wait_for

STUDENTS, SIGNING_IN, SECONDS = 500, 60, 130
DIFFERENT_TICKETS = 25


@contextmanager
def embedded():
    with tempfile.TemporaryDirectory() as folder, serving(Path(folder)) as server:
        yield server.address, os.environ | {"TMM_DATA_DIR": f"{folder}/data"}


@contextmanager
def services():
    with stack() as running:
        yield running.address, running.environment


def _sit(address, made):
    with tempfile.TemporaryDirectory() as folder:
        plan, result = Path(folder, "plan.json"), Path(folder, "result.json")
        plan.write_text(json.dumps(made | {"seconds": SECONDS, "result": str(result)}))
        subprocess.run(
            [
                *(
                    sys.executable,
                    "-m",
                    "locust",
                    "--headless",
                    "--only-summary",
                    "--host",
                    address,
                ),
                *("--locustfile", Path(__file__).with_name("students.py"), "--loglevel", "ERROR"),
                *("--users", str(STUDENTS), "--spawn-rate", str(STUDENTS / (SIGNING_IN - 1))),
                *("--run-time", str(SECONDS + 60)),
            ],
            env=os.environ | {"LOAD_PLAN": str(plan)},
            capture_output=True,
        )
        return json.loads(result.read_text())


def exam_day(set_up):
    """True unless a request failed or an answer is missing."""
    with set_up() as (address, environment):
        made = classroom.call(environment, "set", STUDENTS, DIFFERENT_TICKETS)
        told = _sit(address, made)

        def finished():
            time.sleep(4)
            report = classroom.call(environment, "report", made["exam"])
            return not report["unfinished"] and report

        report = wait_for(finished, 300)
        saves, bare = throughput.measure(environment)
    for name, (count, failed, median, slow) in told["requests"].items():
        print(f"{name:8} {count:6} requests, {failed} failed; median {median} ms, p95 {slow} ms")
    is_whole = report["answers"] == told["acknowledged"] and len(report["revisions"]) == STUDENTS
    answers = sum(map(len, told["acknowledged"].values()))
    print(f"acknowledged answers: {answers}; all kept: {is_whole}")
    print(f"all marked {report['last_marked'] - told['submitted']:.1f} s after the last submission")
    print(f"saves a second: {saves:.0f}; a bare view's: {bare:.0f}; ratio {saves / bare:.2f}")
    return is_whole and not any(failed for _count, failed, *_times in told["requests"].values())


def growth():
    print("students; seconds of sitting, marking and pages; MB of memory and database")
    for students in (300, 1000, 3000):
        with tempfile.TemporaryDirectory() as folder:
            command = [sys.executable, "-m", "benchmarks.load.growth", str(students)]
            found = subprocess.check_output(command, env=os.environ | {"TMM_DATA_DIR": folder})
        print(students, *json.loads(found).values())
    return True


PARTS = {
    "embedded": lambda: exam_day(embedded),
    "services": lambda: exam_day(services),
    "growth": growth,
}

if __name__ == "__main__":
    if not set(sys.argv[1:]) <= set(PARTS):
        sys.exit(__doc__)
    for variable in ("DATABASE_URL", "REDIS_URL"):  # never somebody's real ones
        os.environ.pop(variable, None)
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    passed = []
    for name in sys.argv[1:] or PARTS:
        print(f"\n{name}", flush=True)
        passed.append(PARTS[name]())
    sys.exit(not all(passed))
