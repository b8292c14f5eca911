#!/usr/bin/env python
"""The same program as `tmm-grader`."""

import sys

from tmm_grader.cli import main

if __name__ == "__main__":
    sys.exit(main())
