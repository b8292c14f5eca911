"""The four kinds of process that make up the service."""

import http.client
import sys

ROLES = {
    "web": "web server",
    "quick": "marking worker",
    "slow": "ticket worker",
    "beat": "scheduler",
}


def command(role: str, host: str, port: int) -> list[str]:
    """The arguments after `python -m`."""
    celery = ["celery", "--quiet", "--app", "worker.tasks"]
    if role == "beat":
        return [*celery, "beat", "--loglevel", "WARNING"]
    if role == "web":
        workers = "1" if sys.platform == "win32" else "2"
        return [
            *("granian", "--interface", "wsgi", "--host", host, "--port", str(port)),
            *("--workers", workers, "--blocking-threads", "4", "--backpressure", "1024"),
            *("--workers-kill-timeout", "3", "--log-level", "error"),
            "tmm_grader.wsgi:application",
        ]
    return [
        *(*celery, "worker", "--queues", role, "--hostname", f"{role}@%h"),
        *("--pool", "threads", "--concurrency", "2", "--loglevel", "WARNING"),
        *("--without-gossip", "--without-mingle", "--without-heartbeat"),
    ]


def health_of(host: str, port: int) -> bytes:
    """What `/healthz` says, or nothing if the site does not answer."""
    connection = http.client.HTTPConnection(host, port, timeout=2)
    try:
        connection.request("GET", "/healthz", headers={"Host": "localhost"})
        return connection.getresponse().read()
    except (OSError, http.client.HTTPException):
        return b""
    finally:
        connection.close()
