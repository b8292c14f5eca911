from django.apps import AppConfig
from django.db.models.signals import post_delete, post_save


class AttemptsConfig(AppConfig):
    name = "tmm_grader.attempts"

    def ready(self) -> None:
        from tmm_grader.assessments.lifecycle import terms_changed
        from tmm_grader.attempts import seating, sitting

        terms_changed.connect(sitting.reopen_extended)
        post_save.connect(seating.follow_group, "courses.Student")
        post_delete.connect(seating.delete_personal_ticket, "attempts.Attempt")
