from django.apps import AppConfig
from django.db.models.signals import post_save, pre_delete


class LmsConfig(AppConfig):
    name = "tmm_grader.lms"

    def ready(self) -> None:
        """The apps below know nothing of Moodle, so this one watches their rows."""
        from tmm_grader.lms.lti import passback

        for signal in (post_save, pre_delete):
            signal.connect(passback.grade_changed, "grading.Grade")
        post_save.connect(passback.assessment_saved, "exams.Assessment")
