"""python -m benchmarks [tickets] [kinematics] [forces] [printing] [gradebook]"""

import importlib
import os
import sys

# Tickets first: a child process inherits the peak memory of this one.
NAMES = ("tickets", "kinematics", "forces", "printing", "gradebook")

if __name__ == "__main__":
    if not set(sys.argv[1:]) <= set(NAMES):
        sys.exit(__doc__)
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    for name in sys.argv[1:] or NAMES:
        print(f"\n{name}")
        importlib.import_module(f"benchmarks.{name}").main()
