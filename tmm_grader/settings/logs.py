"""The log: a JSON object a line, with no access code and no answer in it."""

import json
import logging
import re
import traceback
from datetime import UTC, datetime
from types import TracebackType

# An access code, with or without its hyphens, and the tokens in our own addresses.
_SECRET = re.compile(r"\b(?:[ABCEHKMPTX2-9]{4}-?){3}\b|(?<=/practice/)\w+|(?<=/lti/)\S*[\w-]{20,}")
_FIELDS = ("status_code", "job", "task", "seconds")


class JsonFormatter(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        line: dict[str, object] = {
            "time": datetime.fromtimestamp(record.created, UTC).isoformat(timespec="milliseconds"),
            "level": record.levelname,
            "logger": record.name,
        }
        message = record.getMessage()
        if record.exc_info and record.exc_info[1]:
            _kind, error, trace = record.exc_info
            line["exception"] = _described(error, trace)
            message = message.replace(repr(error), type(error).__name__)  # Celery repeats it
        line["message"] = _SECRET.sub("…", message)
        line |= {name: getattr(record, name) for name in _FIELDS if hasattr(record, name)}
        return json.dumps(line, ensure_ascii=False, default=str)


def _described(error: BaseException, trace: TracebackType | None) -> dict[str, object]:
    """An error's own words may quote a student's, so only those of the system are kept."""
    kind = type(error).__name__
    is_of_the_system = isinstance(error, OSError) or kind == "OperationalError"
    return {
        "type": kind,
        "cause": str(error).partition("\n")[0] if is_of_the_system else "",
        "stack": [f"{at.filename}:{at.lineno} {at.name}" for at in traceback.extract_tb(trace)],
    }


def is_worth_logging(record: logging.LogRecord) -> bool:
    return not record.getMessage().endswith("Unavailable: /healthz")
