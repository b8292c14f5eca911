from django.http import JsonResponse
from django.urls import path
from django.utils import timezone

from tmm_grader import urls
from tmm_grader.accounts.models import Instructor


def bare(request):
    """Behind the same middleware, which has checked the session: one write."""
    Instructor.objects.filter(pk=request.user.pk).update(last_login=timezone.now())
    return JsonResponse({"answers": {}})


urlpatterns = [path("bare/", bare), *urls.urlpatterns]
