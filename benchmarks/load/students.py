"""The Locust file: a cohort signs in, saves every five seconds, and submits together."""

import json
import os
import random
import re
import time
from pathlib import Path

import gevent
from locust import FastHttpUser, events, task
from locust.exception import StopUser

PLAN = json.loads(Path(os.environ["LOAD_PLAN"]).read_text())
SAVE_EVERY, LAST_SECONDS = 5, 10

codes, acknowledged, times = list(PLAN["codes"]), {}, {}


@events.test_start.add_listener
def begin(**_):
    times["end"] = time.time() + PLAN["seconds"]


@events.quitting.add_listener
def tell(environment, **_):
    told = {
        name: [
            one.num_requests,
            one.num_failures,
            *map(one.get_response_time_percentile, (0.5, 0.95)),
        ]
        for (name, _method), one in environment.stats.entries.items()
    }
    result = {"requests": told, "acknowledged": acknowledged, "submitted": times.get("submitted")}
    Path(PLAN["result"]).write_text(json.dumps(result))


class Student(FastHttpUser):
    finished = 0

    def post(self, name, path, data=(), **more):
        token = next(cookie.value for cookie in self.client.cookiejar if cookie.name == "csrftoken")
        return self.client.post(path, dict(data, csrfmiddlewaretoken=token), name=name, **more)

    @task
    def sit(self):
        try:
            self._sit()
        finally:
            Student.finished += 1
            if Student.finished == len(PLAN["codes"]):
                gevent.spawn(self.environment.runner.quit)
        raise StopUser

    def _sit(self):
        gevent.sleep(random.random())  # Locust starts a whole second's users at one instant
        self.client.get("/enter/", name="sign in")
        self.post("sign in", "/enter/", {"code": codes.pop()})
        page = self.post("start", f"/my/exams/{PLAN['exam']}/start/").text
        attempt = re.search(r"/my/attempts/(\d+)/answers/", page)[1]
        key = PLAN["keys"][(int(re.search(r"№ (\d+)", page)[1]) - 1) % len(PLAN["keys"])]
        names, saved, revisions = list(key), acknowledged.setdefault(attempt, {}), {}
        submit_at, count = times["end"] - random.uniform(0, LAST_SECONDS), 0
        while time.time() + SAVE_EVERY < submit_at:
            gevent.sleep(SAVE_EVERY)
            count += 1
            texts = {name: key[name] for name in names[count : count + 1]}
            sent = {f"answer-{name}": text for name, text in texts.items()}
            sent |= {f"stamp-{name}": f"{revisions.get(name, 0)}:tab:{count}" for name in texts}
            reply = self.post("save", f"/my/attempts/{attempt}/answers/", sent)
            for name, told in reply.json()["answers"].items() if reply.status_code == 200 else ():
                saved[name], revisions[name] = texts[name], told["revision"]
        gevent.sleep(max(0, submit_at - time.time()))
        self.post("submit", f"/my/attempts/{attempt}/submit/")
        times["submitted"] = time.time()
