from django.apps import AppConfig
from django.db.models.signals import post_save


class LmsConfig(AppConfig):
    name = "tmm_grader.lms"

    def ready(self) -> None:
        """The apps below know nothing of Moodle, so this one watches their rows."""
        from tmm_grader.lms.lti import passback

        post_save.connect(passback.result_saved, "grading.Result")
        post_save.connect(passback.exam_saved, "exams.Exam")
