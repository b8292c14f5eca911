"""The set-up in docs/deployment.md, on a real nginx."""

import os
import re
import shutil
import subprocess
from contextlib import contextmanager
from pathlib import Path
from urllib.parse import urlsplit

import pytest
import requests

from tests.server import free_port, serving
from tests.stack import listens, wait_for

NGINX = shutil.which("nginx", path=f"{os.environ['PATH']}{os.pathsep}/usr/sbin")
MANUAL = (Path(__file__).parents[2] / "docs" / "deployment.md").read_text("utf-8")
DOCUMENTED = re.search(r"```nginx\n(.*?)```", MANUAL, re.S)[1]

pytestmark = [pytest.mark.long, pytest.mark.skipif(not NGINX, reason="Install nginx.")]


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    settings = {"TMM_HTTPS": "1", "TMM_ALLOWED_HOSTS": "localhost"}
    with serving(tmp_path_factory.mktemp("site"), **settings) as running:
        yield running


@contextmanager
def browser_through(block, server, folder):
    """Only the names, ports and paths of the `server` block are changed."""
    port = free_port()
    subprocess.run(
        [
            *("openssl", "req", "-x509", "-newkey", "rsa:2048", "-nodes", "-subj", "/CN=localhost"),
            *("-addext", "subjectAltName=DNS:localhost"),
            *("-keyout", folder / "key.pem", "-out", folder / "certificate.pem"),
        ],
        check=True,
        capture_output=True,
    )
    for old, new in {
        "listen 443": f"listen 127.0.0.1:{port}",
        "exams.example.edu": "localhost",
        "/etc/ssl/exams": str(folder),
        "http://127.0.0.1:8000": server.address,
    }.items():
        assert old in block
        block = block.replace(old, new)
    kinds = ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
    temporary = "".join(f"{kind}_temp_path {folder}/{kind};" for kind in kinds)
    (folder / "nginx.conf").write_text(
        f"daemon off; master_process off; pid {folder}/pid; error_log stderr; events {{}}\n"
        f"http {{ access_log off; {temporary}\n{block} }}"
    )
    with subprocess.Popen([NGINX, "-c", folder / "nginx.conf"]) as nginx, requests.Session() as web:
        try:
            wait_for(lambda: listens(port), 20)
            web.trust_env, web.verify = False, str(folder / "certificate.pem")
            yield web, f"https://localhost:{port}"
        finally:
            nginx.terminate()


def submit(web, address, fields, **more):
    """Open a page and send its form, with the headers that a browser would."""
    page = web.get(address)
    origin = f"https://{urlsplit(page.url).netloc}"
    fields = fields | {"csrfmiddlewaretoken": web.cookies["csrftoken"]}
    return web.post(page.url, fields, headers={"Origin": origin, "Referer": page.url}, **more)


def test_an_instructor_signs_in_uploads_and_sees_the_public_address(server, tmp_path):
    with browser_through(DOCUMENTED, server, tmp_path) as (web, site):
        password = "a password for tests"
        account = {"username": "first", "password1": password, "password2": password}
        made = submit(web, site, account | {"code": server.printed("Set-up code")[0]})
        assert made.url == f"{site}/courses/"
        web.cookies.clear()
        photo = {"photo": bytes(20 * 2**20)}  # nginx cannot tell this form from one for uploads
        credentials = {"username": "first", "password": password}
        assert submit(web, f"{site}/sign-in/", credentials, files=photo).url == f"{site}/courses/"
        assert f'value="{site}/lti/launch/"' in web.get(f"{site}/platforms/").text


def test_with_nginxs_default_host_the_log_names_both_origins(server, tmp_path):
    block = re.sub(r"proxy_set_header Host .*", "", DOCUMENTED)
    with browser_through(block, server, tmp_path) as (web, site):
        assert "came from another address" in submit(web, f"{site}/sign-in/", {}).text
    hidden = server.address.replace("http:", "https:")
    assert (
        f"its origin is {site}, but this server sees itself as {hidden}" in server.log.read_text()
    )
