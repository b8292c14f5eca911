"""python -m benchmarks [kinematics] [tickets] [printing]"""

import importlib
import os
import sys

NAMES = ("kinematics", "tickets", "printing")

if __name__ == "__main__":
    if not set(sys.argv[1:]) <= set(NAMES):
        sys.exit(__doc__)
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    for name in sys.argv[1:] or NAMES:
        print(f"\n{name}")
        importlib.import_module(f"benchmarks.{name}").main()
