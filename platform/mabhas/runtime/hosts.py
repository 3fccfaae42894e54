"""The addresses at which this server is reached. They change when it joins another network."""

import ipaddress
import socket
from collections.abc import Callable
from urllib.parse import urlsplit

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.http.request import split_domain_port

View = Callable[[HttpRequest], HttpResponse]
Ip = ipaddress.IPv4Address | ipaddress.IPv6Address

# Interfaces that lead to this machine's own containers and tunnels, and seldom to a candidate.
VIRTUAL = ("docker", "br-", "veth", "virbr", "vboxnet", "vmnet", "tun", "wg")


def own_addresses() -> list[Ip]:
    """As they are now, without loopback. The likeliest to be reached by others comes first."""
    import psutil  # Most processes never ask.

    down = {name for name, state in psutil.net_if_stats().items() if not state.isup}
    found = [
        (name.startswith(VIRTUAL), ipaddress.ip_address(entry.address.partition("%")[0]))
        for name, entries in psutil.net_if_addrs().items()
        for entry in entries
        if name not in down and entry.family in (socket.AF_INET, socket.AF_INET6)
    ]
    found.sort(key=lambda each: (each[1].is_link_local, each[0], each[1].version))
    return [ip for _virtual, ip in found if not ip.is_loopback]


def network_hosts(listening_on: Ip) -> list[str]:
    """What other machines may call a server that listens there."""
    if not listening_on.is_unspecified:
        return [] if listening_on.is_loopback else [as_host(listening_on)]
    return [
        as_host(ip)
        for ip in own_addresses()
        # A browser cannot open a link-local IPv6 address.
        if ip.version == 4 or (listening_on.version == 6 and not ip.is_link_local)
    ]


def as_host(ip: Ip) -> str:
    return f"[{ip}]" if ip.version == 6 else str(ip)


def addresses_for_others(request: HttpRequest) -> list[str]:
    """How a link that leaves this browser may begin, the best first. Empty if no other can come."""
    if settings.SITE_URL:
        return [settings.SITE_URL]
    name, port = split_domain_port(request.get_host())
    if not (_means_this_machine(name) and _means_this_machine(request.META["REMOTE_ADDR"])):
        return [f"{request.scheme}://{request.get_host()}"]
    listening_on = _ip(settings.LISTENING_ON)
    hosts = network_hosts(listening_on) if listening_on else []
    return [f"{request.scheme}://{host}" + (f":{port}" if port else "") for host in hosts]


def best_address(request: HttpRequest) -> str:
    return next(iter(addresses_for_others(request)), f"{request.scheme}://{request.get_host()}")


def middleware(get_response: View) -> View:
    """Puts back a port that a proxy left out, and admits an address that the machine has gained."""
    site = urlsplit(settings.SITE_URL)
    without_port = site.netloc.rpartition(":")[0] if site.port else None

    def correct_host(request: HttpRequest) -> HttpResponse:
        host = request.META.get("HTTP_HOST", "")
        if host == without_port:
            request.META["HTTP_HOST"] = site.netloc
        name, _port = split_domain_port(host)
        if name not in settings.ALLOWED_HOSTS and (ip := _ip(name)) and ip in own_addresses():
            settings.ALLOWED_HOSTS.append(as_host(ip))
        return get_response(request)

    return correct_host


def _ip(name: str) -> Ip | None:
    try:
        ip = ipaddress.ip_address(name.strip("[]"))
    except ValueError:
        return None
    return getattr(ip, "ipv4_mapped", None) or ip


def _means_this_machine(name: str) -> bool:
    if ip := _ip(name):
        return ip.is_loopback or ip.is_unspecified
    return name in ("localhost", socket.gethostname().lower())
