"""Which address the site gives to students."""

import socket
from types import SimpleNamespace

import psutil
import pytest

from tests.site.world import text_of, url

ADAPTERS = {
    "lo": "127.0.0.1",
    "vboxnet0": "192.168.56.1",
    "eth0": "10.1.2.3",
    "wlan0": "192.168.0.7",
    "unplugged": "192.168.0.2",
    "no router": "169.254.1.1",
}


@pytest.fixture
def adapters(monkeypatch, settings):
    """A laptop with these adapters, started with `--host 0.0.0.0`."""
    present = dict(ADAPTERS)

    def entries():
        return {
            name: [SimpleNamespace(family=socket.AF_INET, address=address)]
            for name, address in present.items()
        }

    monkeypatch.setattr(psutil, "net_if_addrs", entries)
    monkeypatch.setattr(psutil, "net_if_stats", lambda: {"unplugged": SimpleNamespace(isup=False)})
    settings.ALLOWED_HOSTS, settings.LISTENING_ON = ["*"], "0.0.0.0"
    return present


def seen(world, host):
    """The page of documents, and the access slips."""
    pages = (
        url("printing:list", world.assessment),
        url("printing:in_browser", world.assessment, "slips"),
    )
    return [text_of(world.teacher.get(page, headers={"Host": host})) for page in pages]


@pytest.mark.parametrize("host", ["127.0.0.1:8000", "localhost:8000", "0.0.0.0:8000", "[::1]:8000"])
def test_an_instructor_at_the_server_is_told_the_address_of_the_network(world, adapters, host):
    page, slips = seen(world, host)
    assert "Students open http://192.168.0.7:8000," in page
    assert "try: http://10.1.2.3:8000, http://192.168.56.1:8000\n" in page
    assert "http://192.168.0.7:8000" in slips
    assert host not in slips


def test_an_address_that_works_for_others_is_left_alone(world, adapters):
    page, slips = seen(world, "10.1.2.3:8000")
    assert 'id="reach"' not in page
    assert "http://10.1.2.3:8000" in slips


def test_a_site_started_for_this_computer_says_how_to_let_others_in(world, adapters, settings):
    settings.LISTENING_ON = "127.0.0.1"
    page, slips = seen(world, "localhost:8000")
    assert "<code>--host 0.0.0.0</code>" in page
    assert "will then be http://192.168.0.7:8000" in page
    assert "http://localhost:8000" in slips


def test_a_name_in_the_settings_comes_before_the_adapters(world, adapters, settings):
    settings.ALLOWED_HOSTS = ["tmm.example", "localhost"]
    assert "Students open http://tmm.example:8000," in seen(world, "localhost:8000")[0]
    settings.IS_BEHIND_TLS = True
    assert "Students open https://tmm.example," in seen(world, "localhost:8000")[0]


def test_a_computer_on_no_network_says_so(world, adapters):
    adapters.clear()
    assert "no other address of this computer was found" in seen(world, "localhost:8000")[0]


def test_a_containers_own_address_is_not_offered(world, adapters, settings):
    settings.LISTENING_ON = ""
    assert "192.168" not in "".join(seen(world, "localhost:8000"))
