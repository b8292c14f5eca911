from django.apps import AppConfig


class PrintingConfig(AppConfig):
    name = "tmm_grader.printing"

    def ready(self) -> None:
        from tmm_grader.printing import printables, registry

        registry.register(*printables.PRINTABLES)
