"""Students and an instructor who use the site over HTTP, as its pages do."""

import re
import time
from contextlib import suppress
from threading import Event, Thread

import requests

from tests.classroom import PASSWORD


class Browser:
    def __init__(self, stack):
        self.address, self.session = stack.address, requests.Session()
        self.session.trust_env = False
        self.session.verify = str(stack.authority) if "https" in stack.address else True
        self.get("/enter/")

    def get(self, path):
        return self.session.get(self.address + path, timeout=20)

    def post(self, path, data=(), **more):
        sent = dict(data, csrfmiddlewaretoken=self.session.cookies["csrftoken"])
        headers = {"Origin": self.address} | more.pop("headers", {})
        return self.session.post(self.address + path, sent, headers=headers, timeout=20, **more)


def instructor(stack):
    browser = Browser(stack)
    assert "/courses/" in browser.post("/sign-in/", {"username": "drill", "password": PASSWORD}).url
    return browser


class Student(Browser):
    """Types into one field after another, and sends each edit again until it is acknowledged."""

    def __init__(self, stack, exam, code):
        super().__init__(stack)
        self.code = code
        self.post("/enter/", {"code": code})
        page = self.post(f"/my/exams/{exam}/start/")
        self.attempt = re.search(r"attempts/(\d+)", page.url)[1]
        self.path = f"/my/attempts/{self.attempt}/"
        self.names = re.findall(r'<input id="([^"]+)" name="answer-', page.text)
        self.acknowledged, self.saves, self._revisions = {}, 0, {}
        self._stopping = Event()
        self._typing = Thread(target=self._type, daemon=True)
        self._typing.start()

    def _type(self):
        while not self._stopping.is_set():
            name, text = self.names[self.saves % len(self.names)], f"7654321{self.saves}"
            stamp = f"{self._revisions.get(name, 0)}:tab:{self.saves + 1}"
            while not (told := self._save(name, text, stamp)):
                time.sleep(0.3)
            assert told["kept"] is None
            self.acknowledged[name], self._revisions[name] = text, told["revision"]
            self.saves += 1
            self._stopping.wait(0.3)

    def _save(self, name, text, stamp):
        with suppress(requests.RequestException):
            sent = {f"answer-{name}": text, f"stamp-{name}": stamp}
            return self.post(f"{self.path}answers/", sent).json()["answers"][name]
        return None

    def stop(self):
        self._stopping.set()
        self._typing.join(60)
        assert not self._typing.is_alive()

    def submit(self):
        assert self.post(f"{self.path}submit/").ok
