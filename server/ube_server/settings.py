"""How `ube serve` listens, and whom it lets in."""

import ipaddress
import re
from dataclasses import dataclass, field
from pathlib import Path


class SettingsError(Exception):
    """The settings contradict each other, or are unsafe."""


class StartError(Exception):
    """The settings are sound, but something that they name cannot be had."""


@dataclass(frozen=True, kw_only=True)
class Settings:
    listen: str
    workers: int
    drain_seconds: float
    health_listen: str | None = None
    metrics_listen: str | None = None
    scheduler: str | None = None
    tls_cert: bytes | None = None
    tls_key: bytes | None = field(default=None, repr=False)
    tls_client_ca: bytes | None = None
    token: str | None = field(default=None, repr=False)
    insecure: bool = False
    connection_age_seconds: float = 0
    jobs: str | None = None
    job_workers: int = 1
    http: str | None = None
    http_origins: tuple[str, ...] = ()
    tls_files: tuple[Path, Path] | None = None
    """Those of the certificate and the key. Python's TLS, which HTTP uses, takes no bytes."""

    def __post_init__(self) -> None:
        if (self.tls_cert is None) != (self.tls_key is None):
            raise SettingsError("--tls-cert and --tls-key go together")
        if self.tls_client_ca is not None and self.tls_cert is None:
            raise SettingsError("--tls-client-ca needs --tls-cert and --tls-key")
        if b"" in (self.tls_cert, self.tls_key, self.tls_client_ca) or self.token == "":
            raise SettingsError("a certificate, key or token is empty")
        if self.token and not (self.token.isascii() and self.token.isprintable()):
            raise SettingsError(
                "a token must be printable ASCII on one line, or no client can send it"
            )
        for address in filter(None, (self.listen, self.health_listen)):
            if not address.startswith("unix:"):
                host_and_port(address)
        for address in filter(None, (self.metrics_listen, self.http)):
            host_and_port(address)
        is_guarded = self.tls_cert and (self.token or self.tls_client_ca)
        for address in filter(None, (self.listen, self.http)):
            if not (is_guarded or self.insecure or _is_local(address)):
                raise SettingsError(
                    f"{address} reaches beyond this machine: give --tls-cert and --tls-key with a "
                    "token or --tls-client-ca, or say --insecure"
                )
        if self.http_origins and not self.http:
            raise SettingsError("--http-origin goes with --http")
        for origin in self.http_origins:
            if not re.fullmatch(r"https?://(?:[a-z0-9._-]+|\[[0-9a-f:]+\])(?::\d+)?", origin):
                raise SettingsError(f"{origin!r} is no origin such as https://example.org:8443")


def host_and_port(address: str) -> tuple[str, int]:
    host, _, port = address.rpartition(":")
    if not host or not port.isascii() or not port.isdigit() or int(port) > 65_535:
        raise SettingsError(f"{address!r} is not HOST:PORT")
    return host.strip("[]"), int(port)


def _is_local(address: str) -> bool:
    return address.startswith("unix:") or is_loopback(host_and_port(address)[0])


def is_loopback(host: str) -> bool:
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host == "localhost"
