"""The address by which students reach the site. It may not be the one in the reader's browser."""

import socket
from dataclasses import dataclass
from ipaddress import IPv4Address, ip_address

import psutil
from django.conf import settings
from django.http import HttpRequest
from django.http.request import split_domain_port, validate_host

from tmm_grader.pages.views import site_address

# Adapters of containers, virtual machines and tunnels. Students are seldom on those networks.
_VIRTUAL = ("docker", "br-", "veth", "virbr", "vbox", "virtualbox", "vm", "tun", "utun", "wg")


@dataclass(frozen=True)
class Reach:
    """`addresses` are the likeliest first."""

    browsers: str
    addresses: list[str]
    is_local_network: bool = False
    needs_restart: bool = False  # the addresses work once the site listens on the network

    @property
    def address(self) -> str:
        """What to show students and to print."""
        return self.addresses[0] if self.addresses and not self.needs_restart else self.browsers

    @property
    def is_as_in_browser(self) -> bool:
        return self.addresses == [self.browsers]


def reach(request: HttpRequest) -> Reach:
    browsers = site_address(request)
    host, port = split_domain_port(request.get_host())
    if not _is_this_computer(host):
        return Reach(browsers, [browsers])

    def on_this_port(hosts: list[str]) -> list[str]:
        return [f"http://{one}:{port}" if port else f"http://{one}" for one in hosts]

    named = [
        name.removeprefix(".")
        for name in settings.ALLOWED_HOSTS
        if name != "*" and not _is_this_computer(name)
    ]
    if settings.IS_BEHIND_TLS:
        return Reach(browsers, [f"https://{name}" for name in named])
    if settings.LISTENING_ON and _is_loopback(settings.LISTENING_ON):
        own = on_this_port(named or network_addresses())
        return Reach(browsers, own, is_local_network=not named, needs_restart=True)
    if named:
        return Reach(browsers, on_this_port(named))
    found = network_addresses() if settings.LISTENING_ON else []
    allowed = [one for one in found if validate_host(one, settings.ALLOWED_HOSTS)]
    return Reach(browsers, on_this_port(allowed), is_local_network=True)


def network_addresses() -> list[str]:
    """This computer's, with those of a usual home or classroom router first."""
    states, ranked = psutil.net_if_stats(), []
    for adapter, entries in psutil.net_if_addrs().items():
        if adapter in states and not states[adapter].isup:
            continue
        for entry in entries:
            if entry.family != socket.AF_INET:
                continue
            address = IPv4Address(entry.address)
            if not (address.is_loopback or address.is_link_local):
                is_virtual = adapter.lower().startswith(_VIRTUAL)
                ranked.append((is_virtual, not entry.address.startswith("192.168."), address))
    return [str(address) for _is_virtual, _is_unusual, address in sorted(ranked)]


def _is_loopback(host: str) -> bool:
    try:
        return ip_address(host.strip("[]")).is_loopback
    except ValueError:
        return host == "localhost" or host.endswith(".localhost")


def _is_this_computer(host: str) -> bool:
    """Whether the name leads every device to itself."""
    return _is_loopback(host) or host in ("0.0.0.0", "[::]")
