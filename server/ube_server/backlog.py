"""The responses of a stream that its caller has not read yet, so that no worker waits for it."""

import asyncio
from collections import deque
from collections.abc import Awaitable, Callable

from ube_server.failure import Failure

_MOST_BYTES = 16 << 20


class Backlog:
    """When it is full, older responses are dropped if later ones `replace` them."""

    def __init__(self, replace: bool) -> None:
        self._replace, self._responses, self._bytes = replace, deque[bytes](), 0
        self._is_closed = False
        self._has_some, self._has_room = asyncio.Event(), asyncio.Event()

    def add(self, response: bytes) -> None:
        self._responses.append(response)
        self._bytes += len(response)
        while self._replace and self._bytes > _MOST_BYTES and len(self._responses) > 1:
            self._bytes -= len(self._responses.popleft())
        self._has_some.set()

    async def room(self, deadline: float) -> None:
        while not self._replace and self._bytes > _MOST_BYTES:
            self._has_room.clear()
            try:
                async with asyncio.timeout_at(deadline):
                    await self._has_room.wait()
            except TimeoutError:
                raise Failure.out_of_time() from None

    def close(self) -> None:
        self._is_closed = True
        self._has_some.set()

    async def drain(self, write: Callable[[bytes], Awaitable[None]]) -> None:
        """Until it is closed and empty."""
        while self._responses or not self._is_closed:
            if not self._responses:
                self._has_some.clear()
                await self._has_some.wait()
                continue
            self._bytes -= len(response := self._responses.popleft())
            self._has_room.set()
            await write(response)
