"""The services of docker/compose.yaml as processes on loopback, by that file's own commands."""

import os
import shutil
import signal
import socket
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager, suppress
from pathlib import Path

import psutil
import yaml

from tests.server import family_of, free_port

DOCKER = Path(__file__).parents[1] / "docker"
SERVICES = yaml.safe_load((DOCKER / "compose.yaml").read_text())["services"]
OURS = ("site", "quick", "slow", "beat")


def wait_for(condition, seconds=60, pause=0.2):
    deadline = time.monotonic() + seconds
    while not (found := condition()):
        assert time.monotonic() < deadline, f"waited {seconds} s for {condition}"
        time.sleep(pause)
    return found


def listens(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


class Stack:
    """Only the addresses differ from the containers'. Without `tls` there is no proxy."""

    def __init__(self, folder, tls):
        self.folder, self.running = folder, {}
        self.domain = "localhost"
        self.ports = {name: free_port() for name in ("site", "postgres", "redis", "proxy", "http")}
        self.data = folder / "data"
        inherited = {k: v for k, v in os.environ.items() if not k.startswith(("TMM_", "DJANGO_"))}
        self.environment = inherited | SERVICES["site"]["environment"]
        self.environment |= {
            "DATABASE_URL": f"postgres://tmm@127.0.0.1:{self.ports['postgres']}/postgres",
            "REDIS_URL": f"redis://127.0.0.1:{self.ports['redis']}/0",
            "TMM_ALLOWED_HOSTS": "localhost",
            "TMM_DATA_DIR": str(self.data),
        } | ({} if tls else {"TMM_HTTPS": "0"})
        self.address = (
            f"https://localhost:{self.ports['proxy']}"
            if tls
            else f"http://127.0.0.1:{self.ports['site']}"
        )
        self.authority = folder / "caddy" / "pki" / "authorities" / "local" / "root.crt"
        self._postgres = max(
            Path("/usr/lib/postgresql").glob("*/bin"), key=lambda p: float(p.parts[-2])
        )
        self._database_user = {"user": "postgres"} if os.geteuid() == 0 else {}  # never root
        (folder / "pg").mkdir()
        if self._database_user:
            folder.chmod(0o755)
            shutil.chown(folder / "pg", "postgres")
        subprocess.run(
            [
                self._postgres / "initdb",
                "-D",
                folder / "pg",
                "-U",
                "tmm",
                "-A",
                "trust",
                "-E",
                "UTF8",
            ],
            env={"LC_ALL": "C.UTF-8"},
            cwd=folder,
            check=True,
            capture_output=True,
            **self._database_user,
        )

    def localised(self, command):
        swapped = {
            "tmm-grader": str(Path(sys.executable).with_name("tmm-grader")),
            "8000": str(self.ports["site"]),
            "0.0.0.0": "127.0.0.1",
        }
        return [swapped.get(word, word) for word in command]

    def run(self, *command, environment=None):
        words = self.localised(list(map(str, command)))
        return subprocess.run(
            words, env=environment or self.environment, capture_output=True, text=True
        )

    def is_healthy(self, name):
        _kind, program, *arguments = SERVICES[name]["healthcheck"]["test"]
        if name == "postgres":
            program = self._postgres / program
        port = [] if name in OURS else ["-p", self.ports[name]]
        return self.run(program, *port, *arguments).returncode == 0

    def start(self, name):
        command, more = self.localised(SERVICES[name].get("command", ())), {}
        environment, port = self.environment, str(self.ports.get(name))
        if name == "postgres":
            own = [
                "-D",
                self.folder / "pg",
                "-h",
                "127.0.0.1",
                "-p",
                port,
                "-k",
                self.folder / "pg",
            ]
            command, more = [self._postgres / "postgres", *command[1:], *own], self._database_user
        elif name == "redis":
            command += ["--bind", "127.0.0.1", "--port", port]
        elif name == "proxy":
            command = ["caddy", "run", "--config", DOCKER / "Caddyfile", "--adapter", "caddyfile"]
            environment = {
                "PATH": os.environ["PATH"],
                **dict.fromkeys(("XDG_DATA_HOME", "XDG_CONFIG_HOME", "HOME"), str(self.folder)),
                "DOMAIN": self.domain,
                "TLS": "internal",
                "BIND": "127.0.0.1",
                "HTTP_PORT": str(self.ports["http"]),
                "HTTPS_PORT": port,
                "SITE_HOST": "127.0.0.1",
                "SITE_PORT": str(self.ports["site"]),
            }
        with (self.folder / f"{name}.log").open("ab") as log:
            self.running[name] = subprocess.Popen(
                command,
                env=environment,
                cwd=self.folder,
                stdin=subprocess.DEVNULL,
                stdout=log,
                stderr=log,
                process_group=0,  # in one session, so that the workers' `nice` counts
                **more,
            )
        if name in self.ports:
            wait_for(lambda: listens(int(port)) if name == "proxy" else self.is_healthy(name))

    def stop(self, name, how=signal.SIGKILL):
        """The process and its children, as when a container is killed."""
        process = self.running.pop(name)
        with suppress(ProcessLookupError):
            (os.killpg if how == signal.SIGKILL else os.kill)(process.pid, how)
        process.wait(30)
        if name in self.ports:
            wait_for(lambda: not listens(self.ports[name]))

    @contextmanager
    def frozen(self, name):
        """As in a paused container: connections are accepted, and nothing is answered."""
        family = family_of(self.running[name].pid)
        try:
            for process in family:
                with suppress(psutil.NoSuchProcess):
                    process.suspend()
            yield
        finally:
            for process in family:
                with suppress(psutil.NoSuchProcess):
                    process.resume()

    def log(self, name):
        return (self.folder / f"{name}.log").read_text()


@contextmanager
def stack(*, tls=False, only_services=False):
    with tempfile.TemporaryDirectory(prefix="tmm-stack-") as folder:
        made = Stack(Path(folder), tls)
        try:
            for name in ("postgres", "redis"):
                made.start(name)
            if not only_services:
                upgraded = made.run(*SERVICES["upgrade"]["command"])
                assert upgraded.returncode == 0, upgraded.stderr
                for name in (*OURS[::-1], *["proxy"] * tls):
                    made.start(name)
            yield made
        finally:
            for name in list(made.running)[::-1]:
                made.stop(name, signal.SIGQUIT if name == "postgres" else signal.SIGKILL)
