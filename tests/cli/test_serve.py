import json
import os
import signal
import socket
import subprocess
from urllib.error import HTTPError
from urllib.request import ProxyHandler, Request, build_opener

import pytest

from tests.server import COMMAND, family_of, living, serving

fetch = build_opener(ProxyHandler({})).open


@pytest.mark.long
def test_the_demo_starts_with_made_up_secrets_and_ctrl_c_stops_everything(tmp_path):
    with serving(tmp_path, "--demo") as server:
        assert json.load(fetch(f"{server.address}/healthz")) == {"database": True, "worker": True}
        assert (len(server.printed("password")[0]), len(server.printed("access code"))) == (12, 2)
        assert (tmp_path / "data" / "secret-key").stat().st_mode & 0o077 == 0
        with pytest.raises(HTTPError) as missing:
            fetch(f"{server.address}/no-such-page/")
        assert b"URLconf" not in missing.value.read()  # debug is off
        with pytest.raises(HTTPError, match="400"):
            fetch(Request(server.address, headers={"Host": "elsewhere.example"}))

        family = family_of(server.process.pid)
        os.killpg(server.process.pid, signal.SIGINT)
        assert server.process.wait(15) == 0
        assert living(family) == []


def test_a_port_in_use_is_named(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = str(taken.getsockname()[1])
        ended = subprocess.run(
            [*COMMAND, "serve", "--port", port, "--data", tmp_path], capture_output=True, text=True
        )
    assert ended.returncode == 1
    assert f"cannot listen on 127.0.0.1, port {port}" in ended.stderr
