"""Bearer tokens."""

import hmac
from collections.abc import Awaitable, Callable
from typing import Any

import grpc

from ube_server.failure import Code, Failure

_OPEN = "/grpc.health.v1.Health/"
_MESSAGE = "the token is missing or wrong"


class TokenGuard(grpc.aio.ServerInterceptor):
    """Refuses every call but health that lacks the token, before any request is read."""

    def __init__(self, token: str, on_refusal: Callable[[str], None]) -> None:
        self._expected = f"Bearer {token}".encode()
        self._on_refusal = on_refusal

    def objection(self, authorization: object) -> Failure | None:
        if hmac.compare_digest(str(authorization).encode(errors="replace"), self._expected):
            return None
        self._on_refusal(Code.UNAUTHENTICATED.name)
        return Failure(Code.UNAUTHENTICATED, "BAD_TOKEN", _MESSAGE)

    async def intercept_service(
        self,
        continuation: Callable[[grpc.HandlerCallDetails], Awaitable[Any]],
        handler_call_details: grpc.HandlerCallDetails,
    ) -> Any:
        given = dict(handler_call_details.invocation_metadata or ()).get("authorization")
        if handler_call_details.method.startswith(_OPEN) or not self.objection(given):
            return await continuation(handler_call_details)
        return grpc.stream_stream_rpc_method_handler(self._refuse)

    async def _refuse(self, _requests: object, context: grpc.aio.ServicerContext[Any, Any]) -> None:
        await context.abort(grpc.StatusCode.UNAUTHENTICATED, _MESSAGE)
