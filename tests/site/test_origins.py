"""A proxy that hides the site's address is named in the log."""

import pytest
from django.test import Client

from tests.site.world import text_of, url

pytestmark = pytest.mark.django_db


def signing_in(secure=True, **headers):
    client = Client(enforce_csrf_checks=True)
    page = client.post(url("accounts:sign_in"), secure=secure, headers=headers)
    assert page.status_code == 403
    return text_of(page)


@pytest.mark.parametrize(
    "header",
    [{"Origin": "https://exams.example"}, {"Referer": "https://exams.example/practice/hush/"}],
)
def test_a_hidden_host_is_named_with_both_addresses(caplog, header):
    assert "came from another address" in signing_in(Host="127.0.0.1:8000", **header)
    (line,) = caplog.messages
    assert "is https://exams.example, but this server sees itself as https://127.0.0.1:8000" in line
    assert "TMM_HTTPS" not in line


def test_a_hidden_scheme_is_named_with_its_setting(caplog):
    signing_in(secure=False, Host="localhost", Origin="https://localhost")
    assert "TMM_HTTPS must be 1" in caplog.text


@pytest.mark.parametrize("origin", ["https://localhost", "null"])
def test_a_form_that_is_only_stale_is_not_logged(caplog, origin):
    assert "has expired" in signing_in(Host="localhost", Origin=origin)
    assert caplog.messages == []


def test_a_host_that_is_not_allowed_is_named_once(client, caplog):
    for _ in range(2):
        assert client.get("/", headers={"Host": "unlisted.example"}).status_code == 400
    (line,) = caplog.messages
    assert "unlisted.example" in line
    assert "TMM_ALLOWED_HOSTS" in line
