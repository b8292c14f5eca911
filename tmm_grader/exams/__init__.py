"""The first release's name for `tmm_grader.assessments`."""
