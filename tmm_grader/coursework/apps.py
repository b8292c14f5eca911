from django.apps import AppConfig


class CourseWorkConfig(AppConfig):
    name = "tmm_grader.coursework"

    def ready(self) -> None:
        from tmm_grader.coursework.documents import printables
        from tmm_grader.printing import registry

        registry.register(*printables.PRINTABLES)
