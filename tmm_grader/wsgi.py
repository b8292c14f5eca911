import gc
import os
import sys
from importlib import import_module

from django.conf import settings
from django.core.wsgi import get_wsgi_application

from tmm_grader import lifeline

lifeline.end_with_parent()  # granian's workers would go on serving after it is killed
os.environ.setdefault("DJANGO_SETTINGS_MODULE", "tmm_grader.settings.site")
application = get_wsgi_application()
import_module(settings.ROOT_URLCONF)  # now, and not during the first student's request
gc.freeze()  # what is loaded stays, so collections need not look through it
# A thread that holds SQLite's lock gives up the interpreter at every query. By default it would
# then wait 5 ms behind a thread that renders a page, and every other save would wait behind it.
sys.setswitchinterval(0.0005)
