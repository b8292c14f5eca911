"""Python runs this in each process of a test's server. It fixes the seed of every ticket."""

import os
import secrets

secrets.randbits = lambda _bits: int(os.environ.get("TICKETS_SEED", "1"))
