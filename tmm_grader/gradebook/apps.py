from django.apps import AppConfig


class GradebookConfig(AppConfig):
    name = "tmm_grader.gradebook"

    def ready(self) -> None:
        from tmm_grader.attempts import seating
        from tmm_grader.gradebook import book

        seating.barriers.append(book.admission_barrier)
