from django.apps import AppConfig


class AssessmentsConfig(AppConfig):
    name = "tmm_grader.assessments"
    label = "exams"  # stored databases and backups name their migrations by it
