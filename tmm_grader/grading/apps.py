from django.apps import AppConfig
from django.db.models.signals import post_save


class GradingConfig(AppConfig):
    name = "tmm_grader.grading"

    def ready(self) -> None:
        from tmm_grader.assessments.lifecycle import terms_changed
        from tmm_grader.grading import grades, regrading

        post_save.connect(grades.attempt_saved, "attempts.Attempt")
        terms_changed.connect(regrading.queue_recount)
