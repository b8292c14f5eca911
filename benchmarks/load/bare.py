"""The site's settings and routes, with a bare view beside them to compare a save with."""

from tmm_grader.settings.site import *  # noqa: F403

ROOT_URLCONF = "benchmarks.load.bare_urls"
