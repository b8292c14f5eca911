"""The Celery worker: `celery -A worker.tasks worker`. A task takes an id and calls a service."""

import os

import django

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "tmm_grader.settings.site")
django.setup()
