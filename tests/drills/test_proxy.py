"""docker/Caddyfile, for a site that has an IP address and no name."""

import socket
import ssl
from contextlib import suppress

from tests.stack import stack, wait_for


def test_a_browser_that_names_no_host_gets_the_certificate_of_the_public_address():
    with stack(only_services=True) as services:
        services.domain = "127.0.0.2"  # as behind NAT, not the address on which Caddy listens
        services.start("proxy")
        wait_for(services.authority.exists)
        context = ssl.create_default_context(cafile=services.authority)

        def certificate():
            """There is none for a moment, while Caddy makes it."""
            with (
                suppress(ssl.SSLError),
                socket.create_connection(("127.0.0.1", services.ports["proxy"])) as plain,
                context.wrap_socket(plain, server_hostname=services.domain) as secure,
            ):
                return secure.getpeercert()
            return None

        assert wait_for(certificate, 15)["subjectAltName"] == (("IP Address", services.domain),)
