"""Whole tickets, sampled, tested, solved and drawn, by the `tickets` command."""

import os
import subprocess
import sys
import time


def main() -> None:
    for count in (250, 500, 1000):
        command = [
            sys.executable,
            "-m",
            "tmm_grader.cli",
            "tickets",
            "--count",
            str(count),
            "--seed",
            "1",
        ]
        start = time.perf_counter()
        with subprocess.Popen(command, stdout=subprocess.DEVNULL) as process:
            _pid, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        if status:
            sys.exit("The command failed.")
        megabytes = usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
        print(
            f"  {count} on {os.cpu_count()} cores: {seconds:.1f} s, "
            f"{1e3 * seconds / count:.0f} ms each, "
            f"{megabytes:.0f} MB in the largest process"
        )
