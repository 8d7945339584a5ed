"""Keeping other sites in the same browser away from the server."""

from collections.abc import Collection
from dataclasses import dataclass
from urllib.parse import urlsplit

from aiohttp import web

from ube_server.failure import Code, Failure
from ube_server.settings import is_loopback

_POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
    "base-uri 'none'; form-action 'none'; frame-ancestors 'none'; "
    "require-trusted-types-for 'script'"
)
_ALWAYS = {
    "Content-Security-Policy": _POLICY,
    "Cross-Origin-Resource-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
    "Cache-Control": "no-store",
    "Server": "ube",
}
_FOR_LISTED_ORIGINS = {
    "Access-Control-Allow-Methods": "POST",
    "Access-Control-Allow-Headers": "Authorization, Content-Type, Content-Encoding, X-Request-Id, "
    "Connect-Protocol-Version, Connect-Timeout-Ms, Connect-Content-Encoding, "
    "Connect-Accept-Encoding, X-User-Agent",
    "Access-Control-Expose-Headers": "X-Request-Id, Connect-Content-Encoding",
    "Access-Control-Max-Age": "600",
}


@dataclass(frozen=True)
class SiteGuard:
    """`origins` may call the server besides its own page."""

    origins: Collection[str]
    on_loopback: bool

    def check(self, request: web.BaseRequest) -> None:
        """A site can make its own name lead to loopback, and only the Host then gives it away."""
        host, origin = request.headers.get("Host", "").lower(), request.headers.get("Origin")
        names = {_name_in(own) for own in self.origins}
        if self.on_loopback and not (is_loopback(name := _name_in(f"//{host}")) or name in names):
            raise _refusal("FOREIGN_HOST", "the Host is no name of this machine's loopback")
        if origin is not None and origin.lower() not in (
            f"{request.scheme}://{host}",
            *self.origins,
        ):
            raise _refusal("FOREIGN_ORIGIN", "this Origin may not call the server")

    def headers(self, request: web.BaseRequest) -> dict[str, str]:
        """For any response to this request."""
        if (origin := request.headers.get("Origin", "").lower()) in self.origins:
            return _ALWAYS | _FOR_LISTED_ORIGINS | {"Access-Control-Allow-Origin": origin}
        return dict(_ALWAYS)


def _name_in(url: str) -> str:
    try:
        parts = urlsplit(url)
        return "" if parts.username is not None else parts.hostname or ""
    except ValueError:
        return ""


def _refusal(reason: str, message: str) -> Failure:
    return Failure(Code.PERMISSION_DENIED, reason, f"{message} (ube serve --http-origin)")
