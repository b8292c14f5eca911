"""Django's database sessions, with the query that every request makes prepared."""

from typing import Any

from django.contrib.sessions.backends import db
from django.contrib.sessions.models import Session
from django.utils import timezone

from tmm_grader.pages.prepared import Prepared

_BY_KEY = Prepared(lambda key: Session.objects.filter(session_key=key), "key")


class SessionStore(db.SessionStore):
    def load(self) -> dict[str, Any]:
        row = _BY_KEY.first(self.session_key or "")
        if row is None or row.expire_date <= timezone.now():
            return super().load()  # which forgets the key
        return self.decode(row.session_data)
