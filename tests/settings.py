"""The site's settings in a data folder of their own. DATABASE_URL still switches the database."""

import atexit
import os
import shutil
import tempfile

os.environ["TMM_DATA_DIR"] = tempfile.mkdtemp(prefix="tmm-tests-")
atexit.register(shutil.rmtree, os.environ["TMM_DATA_DIR"], ignore_errors=True)

from tmm_grader.settings.site import *  # noqa: E402, F403

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
if "sqlite" in DATABASES["default"]["ENGINE"]:  # noqa: F405
    # A file, as in production: threads cannot wait for each other's locks in memory.
    DATABASES["default"]["TEST"] = {"NAME": DATA_DIR / "test.sqlite3"}  # noqa: F405
