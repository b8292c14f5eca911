from django.contrib.auth.decorators import login_not_required
from django.db import DatabaseError
from django.http import HttpRequest, JsonResponse

from tmm_grader.jobs.health import is_swept


@login_not_required
def health(request: HttpRequest) -> JsonResponse:
    try:
        state = {"database": True, "worker": is_swept()}
    except DatabaseError:
        state = {"database": False, "worker": False}
    return JsonResponse(state, status=200 if all(state.values()) else 503)
