"""Saves a second against those of a bare view, on one server, by turns."""

import http.client
import re
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from itertools import count
from pathlib import Path
from types import SimpleNamespace
from urllib.parse import urlencode

from tests import classroom
from tests.drills.people import Browser, instructor
from tests.server import free_port
from tests.stack import listens, wait_for
from tmm_grader.cli import roles

CLIENTS, SECONDS, ROUNDS = 8, 2, 3


def _sender(port, browser, path, fields):
    cookies, sequence = browser.session.cookies.get_dict(), count(1)
    headers = {
        "Cookie": "; ".join(f"{name}={value}" for name, value in cookies.items()),
        "Content-Type": "application/x-www-form-urlencoded",
        "X-CSRFToken": cookies["csrftoken"],
    }

    def send_for_a_while():
        connection, end, sent = (
            http.client.HTTPConnection("127.0.0.1", port),
            time.time() + SECONDS,
            0,
        )
        while time.time() < end:
            connection.request("POST", path, urlencode(fields(next(sequence))), headers)
            assert b'"answers"' in connection.getresponse().read()
            sent += 1
        return sent

    return send_for_a_while


def _saver(site, port, assessment, code):
    student = Browser(site)
    student.post("/enter/", {"code": code})
    page = student.post(f"/my/exams/{assessment}/start/")
    name = re.search(r'<input id="([^"]+)" name="answer-', page.text)[1]
    path = re.search(r"/my/attempts/\d+/answers/", page.text)[0]
    return _sender(
        port, student, path, lambda k: {f"answer-{name}": k, f"stamp-{name}": f"0:tab:{k}"}
    )


def measure(environment):
    port, made = free_port(), classroom.call(environment, "set", CLIENTS, 2)
    server = subprocess.Popen(
        [sys.executable, "-m", *roles.command("web", "127.0.0.1", port)],
        env=environment | {"DJANGO_SETTINGS_MODULE": "benchmarks.load.bare"},
        cwd=Path(__file__).parents[2],
    )
    try:
        wait_for(lambda: listens(port))
        site = SimpleNamespace(address=f"http://127.0.0.1:{port}")
        teacher = instructor(site)
        contenders = (
            [_saver(site, port, made["exam"], code) for code in made["codes"]],
            [_sender(port, teacher, "/bare/", lambda k: {"k": k}) for _ in range(CLIENTS)],
        )
        with ThreadPoolExecutor(CLIENTS) as pool:
            rates = [
                [sum(pool.map(lambda send: send(), senders)) / SECONDS for senders in contenders]
                for _round in range(ROUNDS)
            ]
    finally:
        server.terminate()
        server.wait()
    return [max(column) for column in zip(*rates, strict=True)]
