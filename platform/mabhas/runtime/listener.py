"""The address that the web server listens on."""

import errno
import http.client
import ipaddress
import socket
from dataclasses import dataclass

from mabhas.runtime.errors import SetupError
from mabhas.runtime.hosts import as_host, network_hosts


@dataclass(frozen=True)
class Listener:
    ip: ipaddress.IPv4Address | ipaddress.IPv6Address
    port: int

    @classmethod
    def resolve(cls, host: str, port: int) -> "Listener":
        try:
            return cls(
                ipaddress.ip_address(host if ":" in host else socket.gethostbyname(host)), port
            )
        except (OSError, ValueError):
            raise SetupError(f"--host {host} is neither an address nor a known name.") from None

    def require_free(self) -> None:
        """Granian would share a taken port with another Granian, and split the visitors."""
        family = socket.AF_INET6 if self.ip.version == 6 else socket.AF_INET
        try:
            with socket.socket(family) as probe:
                probe.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
                probe.bind((str(self.ip), self.port))
        except OSError as error:
            if error.errno == errno.EADDRINUSE:
                raise SetupError(
                    f"Port {self.port} is in use. Choose another with --port."
                ) from None
            raise SetupError(
                f"Cannot listen on {self.ip}, port {self.port}: {error.strerror}."
            ) from None

    def hosts(self) -> list[str]:
        """What a browser may call this server, the local name first."""
        if not self.ip.is_unspecified:
            return [as_host(self.ip)]
        return ["[::1]" if self.ip.version == 6 else "127.0.0.1", *network_hosts(self.ip)]

    def is_healthy(self) -> bool:
        connection = http.client.HTTPConnection(f"{self.hosts()[0]}:{self.port}", timeout=2)
        try:
            connection.request("GET", "/healthz")
            return connection.getresponse().status == 200
        except (OSError, http.client.HTTPException):
            return False
        finally:
            connection.close()
