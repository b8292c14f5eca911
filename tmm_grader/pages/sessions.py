"""Sessions. Each belongs to one person: an instructor, a student or a visitor.

Computers in an exam room are shared, so every way of signing in goes through `begin`, which ends
the session before it.
"""

from collections.abc import Mapping
from typing import Any

from django.conf import settings
from django.contrib import auth, messages
from django.contrib.sessions import middleware
from django.contrib.sessions.backends import db
from django.contrib.sessions.models import Session
from django.http import HttpRequest, HttpResponse
from django.middleware.csrf import rotate_token
from django.utils import timezone
from django.utils.crypto import salted_hmac

from tmm_grader.pages.prepared import Prepared

# The keys under which a session names its person.
INSTRUCTOR = auth.SESSION_KEY
STUDENT = "student_code"
VISITOR = "practice_visit"
_PEOPLE = (INSTRUCTOR, STUDENT, VISITOR)

# Sessions stored before there was one person to a session lack this key.
_IS_EXCLUSIVE = "is_exclusive"
# Tells open tabs whose the browser is now. Scripts can read it, and it lets nobody in.
PERSON_COOKIE = "person"

_BY_KEY = Prepared(lambda key: Session.objects.filter(session_key=key), "key")


class SessionStore(db.SessionStore):
    """Django's database sessions, with the query that every request makes prepared."""

    def load(self) -> dict[str, Any]:
        row = _BY_KEY.first(self.session_key or "")
        if row is None or row.expire_date <= timezone.now():
            return super().load()  # which forgets the key
        data = self.decode(row.session_data)
        if _may_be_shared(data):
            self.flush()
            return {}
        if _IS_EXCLUSIVE not in data:
            # Saving it again replaces its two-week cookie with one that ends with the browser.
            data[_IS_EXCLUSIVE] = True
            self.modified = True
        return data

    @property
    def person(self) -> str:
        """A name for whoever is signed in that reveals nothing about them. Empty for nobody."""
        for key in _PEOPLE:
            if key in self:
                named = f"{key} {self.serializer().dumps(self[key])!r}"
                return salted_hmac("person", named, algorithm="sha256").hexdigest()[:24]
        return ""


def _may_be_shared(data: Mapping[str, Any]) -> bool:
    """In an older session of an instructor, a student may have entered and signed out again."""
    if INSTRUCTOR in data and _IS_EXCLUSIVE not in data:
        return True
    return sum(key in data for key in _PEOPLE) > 1


def begin(request: HttpRequest, person: Mapping[str, object]) -> None:
    """Replace the browser's session with a new one that holds only `person`."""
    request.session.flush()
    request.session.update({**person, _IS_EXCLUSIVE: True})
    rotate_token(request)  # a form that was left open must not act for the new person
    list(messages.get_messages(request))  # reading the last person's messages discards them


class SessionMiddleware(middleware.SessionMiddleware):
    """Also keeps `PERSON_COOKIE` in step with the session's own cookie."""

    def process_response(self, request: HttpRequest, response: HttpResponse) -> HttpResponse:
        response = super().process_response(request, response)
        session = request.session
        assert isinstance(session, SessionStore)
        if not session.accessed or response.status_code >= 500:
            return response
        if person := session.person:
            if session.modified or request.COOKIES.get(PERSON_COOKIE) != person:
                response.set_cookie(
                    PERSON_COOKIE,
                    person,
                    None if session.get_expire_at_browser_close() else session.get_expiry_age(),
                    secure=settings.SESSION_COOKIE_SECURE,
                    samesite="Lax",
                )
        elif session.modified:
            response.delete_cookie(PERSON_COOKIE, samesite="Lax")
        else:
            # An open tab sent this while somebody else was signing in. Django would delete the
            # cookie, which by the time of the reply is the new person's.
            response.cookies.pop(settings.SESSION_COOKIE_NAME, None)
        return response
