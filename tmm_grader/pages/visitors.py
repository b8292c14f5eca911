"""Telling apart those who have not signed in, without storing who they are."""

from django.http import HttpRequest
from django.middleware.csrf import get_token
from django.utils.crypto import salted_hmac


def _hashed(value: str) -> str:
    return salted_hmac("visitor", value, algorithm="sha256").hexdigest()[:32]


def address_of(request: HttpRequest) -> str:
    return _hashed(request.META.get("REMOTE_ADDR", ""))


def browser_of(request: HttpRequest) -> str:
    get_token(request)
    return _hashed(request.META["CSRF_COOKIE"])
