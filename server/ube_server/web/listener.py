"""An HTTP port that holds a bounded number of connections, and closes silent ones."""

import asyncio
import logging
import socket
import ssl
from collections.abc import AsyncIterator, Awaitable, Callable
from contextlib import asynccontextmanager, suppress

from aiohttp import web

from ube_server.connections import SECONDS_TO_GREET
from ube_server.settings import StartError, host_and_port

Handler = Callable[[web.BaseRequest], Awaitable[web.StreamResponse]]

_SECONDS_FOR_HEADERS = 10
_SECONDS_TO_DELIVER = 2
_SECONDS_AT_THE_LIMIT = 0.01  # Between looks for room.
# A caller sends its request at once, so a connection that has not after so long can give way.
_SECONDS_TO_SPEAK = 0.1
# aiohttp would log each malformed request with a traceback and its text.
_SILENT = logging.Logger("aiohttp", logging.CRITICAL + 1)


@asynccontextmanager
async def listening(
    address: str, handler: Handler, most: int, tls: ssl.SSLContext | None = None
) -> AsyncIterator[str]:
    """Gives the address with its port. A closed connection cancels its call."""
    host, port = host_and_port(address)
    try:
        # One address, as with port 0 each of a name's several would get a port of its own.
        host = "127.0.0.1" if host == "localhost" else host
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        bound = socket.create_server((host, port), family=family, backlog=1024)
    except (OSError, UnicodeError, TypeError):
        raise StartError(
            f"cannot listen on {address}: it is in use or not this machine's"
        ) from None
    with bound:
        listener = _Listener(handler, most, tls)
        accepting = asyncio.create_task(listener.accept_from(bound))
        try:
            yield f"{address.rpartition(':')[0]}:{bound.getsockname()[1]}"
        finally:
            accepting.cancel()
            await asyncio.wait([accepting])
            listener.server.pre_shutdown()
            await listener.server.shutdown(_SECONDS_TO_DELIVER)


class _Connection:
    def __init__(self, link: socket.socket, protocol: web.RequestHandler, now: float) -> None:
        self.link, self.protocol = link, protocol
        self.opening: asyncio.Task[None] | None = None
        self.has_asked = False
        self.idle_since: float | None = now

    def close(self) -> None:
        """Whoever reads the socket then finds its end, also within a TLS handshake."""
        with suppress(OSError):
            self.link.shutdown(socket.SHUT_RDWR)


class _Listener:
    """asyncio's own server accepts all that come, until no file handle is left."""

    def __init__(self, handler: Handler, most: int, tls: ssl.SSLContext | None) -> None:
        self._handler, self._most, self._tls = handler, most, tls
        self._loop = asyncio.get_running_loop()
        self._open: dict[web.RequestHandler, _Connection] = {}
        self.server = web.Server(
            self._answer,
            handler_cancellation=True,
            auto_decompress=False,
            keepalive_timeout=_SECONDS_FOR_HEADERS,
            lingering_time=1,
            logger=_SILENT,
            access_log=None,
        )

    async def accept_from(self, bound: socket.socket) -> None:
        bound.setblocking(False)
        while True:
            try:
                link, _ = await self._loop.sock_accept(bound)
            except OSError:  # The caller has left already, or the system has no handle to spare.
                await asyncio.sleep(_SECONDS_AT_THE_LIMIT)
                continue
            await self._make_room()
            connection = _Connection(link, self.server(), self._loop.time())
            self._open[connection.protocol] = connection
            connection.opening = asyncio.create_task(self._greet(connection))
            await asyncio.sleep(0)  # Others get their turn, however many callers wait.

    async def _make_room(self) -> None:
        """At the limit, the connection that has been idle longest gives way."""
        while len(self._open) >= self._most:
            self._open = {key: own for key, own in self._open.items() if own.link.fileno() >= 0}
            if len(self._open) < self._most:
                return
            long_ago = self._loop.time() - _SECONDS_TO_SPEAK
            idle = [own for own in self._open.values() if (own.idle_since or long_ago) < long_ago]
            if idle:
                min(idle, key=lambda own: own.idle_since or 0).close()
            await asyncio.sleep(_SECONDS_AT_THE_LIMIT)

    async def _greet(self, connection: _Connection) -> None:
        try:
            await self._loop.connect_accepted_socket(
                lambda: connection.protocol,
                connection.link,
                ssl=self._tls,
                ssl_handshake_timeout=SECONDS_TO_GREET if self._tls else None,
            )
        except OSError:
            return  # asyncio has closed the socket.
        await asyncio.sleep(_SECONDS_FOR_HEADERS)
        if not connection.has_asked:
            connection.close()

    async def _answer(self, request: web.BaseRequest) -> web.StreamResponse:
        connection = self._open[request.protocol]
        connection.has_asked, connection.idle_since = True, None
        try:
            response = await self._handler(request)
            with suppress(ConnectionError):  # Until it is delivered, the connection is not idle.
                await response.prepare(request)
                await response.write_eof()
            return response
        finally:
            connection.idle_since = self._loop.time()
