"""The HTTP port: who is let in, and where each path leads."""

import ssl
from collections.abc import Callable, Collection, Mapping, Sequence
from contextlib import AbstractAsyncContextManager
from functools import partial
from importlib import resources
from typing import Any, NamedTuple, cast

import grpc
from aiohttp import web
from google.protobuf import descriptor_pool

from ube_server.auth import TokenGuard
from ube_server.failure import Code, Failure
from ube_server.limits import Limits
from ube_server.rpc import Observer, unobserved
from ube_server.settings import host_and_port, is_loopback
from ube_server.web.connect import Call, refusal
from ube_server.web.guard import SiteGuard
from ube_server.web.listener import listening

_TYPES = {
    "html": "text/html",
    "css": "text/css",
    "js": "text/javascript",
    "svg": "image/svg+xml",
    "json": "application/json",
}


class _Details(NamedTuple):
    """All that gRPC's table of handlers asks about a call."""

    method: str


class Front:
    """Its files are the page's and `more_files`. They are read once, so no request names a path."""

    def __init__(
        self,
        handlers: Sequence[grpc.GenericRpcHandler],
        limits: Limits,
        *,
        origins: Collection[str] = (),
        token: TokenGuard | None = None,
        observe: Observer = unobserved,
        on_refusal: Callable[[str], None] = lambda _: None,
        more_files: Mapping[str, bytes] | None = None,
    ) -> None:
        self.is_draining = False
        self._handlers, self._limits, self._origins = handlers, limits, origins
        self._token, self._observe, self._on_refusal = token, observe, on_refusal
        folder = resources.files(__package__) / "page"
        own = (file for file in folder.iterdir() if file.name.rpartition(".")[2] in _TYPES)
        self._files = {f"/{file.name}": file.read_bytes() for file in own} | dict(more_files or {})

    def listening(
        self, address: str, most_connections: int, tls: ssl.SSLContext | None = None
    ) -> AbstractAsyncContextManager[str]:
        """Gives the address with its port."""
        guard = SiteGuard(self._origins, is_loopback(host_and_port(address)[0]))
        return listening(address, partial(self._answer, guard=guard), most_connections, tls)

    async def _answer(self, request: web.BaseRequest, guard: SiteGuard) -> web.StreamResponse:
        headers = guard.headers(request)
        try:
            guard.check(request)
        except Failure as failure:
            self._on_refusal(failure.code.name)
            return refusal(failure, headers)
        path = "/index.html" if request.path == "/" else request.path
        handler = None if path in self._files else self._handler(path)
        if path not in self._files and not handler:
            return refusal(
                Failure(Code.UNIMPLEMENTED, "NO_SUCH_CALL", "there is no such call"), headers, 404
            )
        allowed = "POST, OPTIONS" if handler else "GET, HEAD, OPTIONS"
        if request.method not in allowed.split(", "):
            return refusal(Failure.invalid(f"use {allowed}"), headers | {"Allow": allowed}, 405)
        if request.method == "OPTIONS":
            return web.Response(status=204, headers=headers | {"Allow": allowed})
        if handler:
            return await self._call(request, handler, headers)
        kind = _TYPES[path.rpartition(".")[2]]
        return web.Response(
            body=self._files[path], content_type=kind, charset="utf-8", headers=headers
        )

    def _handler(self, path: str) -> Any:
        details = cast(grpc.HandlerCallDetails, _Details(path))
        return next(filter(None, (table.service(details) for table in self._handlers)), None)

    async def _call(
        self, request: web.BaseRequest, handler: Any, headers: dict[str, str]
    ) -> web.StreamResponse:
        service, name = request.path[1:].split("/")
        method = descriptor_pool.Default().FindServiceByName(service).methods_by_name[name]
        call = Call(request, method, headers)
        if self._token and (failure := self._token.objection(request.headers.get("Authorization"))):
            return await call.fail(failure)
        if handler.request_streaming:
            message = f"{name} streams both ways, which takes gRPC; SubmitJob can store a batch"
            return await call.fail(Failure(Code.UNIMPLEMENTED, "NEEDS_GRPC", message))
        if self.is_draining:
            return await call.fail(Failure(Code.UNAVAILABLE, "STOPPED", "the server is stopping"))
        return await call.answer(handler, self._limits, self._observe)
