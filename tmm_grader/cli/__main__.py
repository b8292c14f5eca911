import sys

from tmm_grader.cli import main

sys.exit(main())
