"""How `ube serve` listens, and whom it lets in."""

import ipaddress
from dataclasses import dataclass, field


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
        for address in filter(None, (self.listen, self.health_listen, self.metrics_listen)):
            if not address.startswith("unix:") or address == self.metrics_listen:
                host_and_port(address)
        is_guarded = self.tls_cert and (self.token or self.tls_client_ca)
        if not (is_guarded or self.insecure or _is_local(self.listen)):
            raise SettingsError(
                f"{self.listen} reaches beyond this machine: give --tls-cert and --tls-key with a "
                "token or --tls-client-ca, or say --insecure"
            )


def host_and_port(address: str) -> tuple[str, int]:
    host, _, port = address.rpartition(":")
    if not host or not port.isascii() or not port.isdigit() or int(port) > 65_535:
        raise SettingsError(f"{address!r} is not HOST:PORT")
    return host.strip("[]"), int(port)


def _is_local(address: str) -> bool:
    if address.startswith("unix:"):
        return True
    host, _ = host_and_port(address)
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host == "localhost"
