"""Bearer tokens."""

import hmac
from collections.abc import Awaitable, Callable
from typing import Any

import grpc

_OPEN = "/grpc.health.v1.Health/"


class TokenGuard(grpc.aio.ServerInterceptor):
    """Refuses every call but health that lacks the token, before any request is read."""

    def __init__(self, token: str, on_refusal: Callable[[], None]) -> None:
        self._expected = f"Bearer {token}".encode()
        self._on_refusal = on_refusal

    async def intercept_service(
        self,
        continuation: Callable[[grpc.HandlerCallDetails], Awaitable[Any]],
        handler_call_details: grpc.HandlerCallDetails,
    ) -> Any:
        given = dict(handler_call_details.invocation_metadata or ()).get("authorization", "")
        is_right = hmac.compare_digest(str(given).encode(), self._expected)
        if is_right or handler_call_details.method.startswith(_OPEN):
            return await continuation(handler_call_details)
        return grpc.stream_stream_rpc_method_handler(self._refuse)

    async def _refuse(self, _requests: object, context: grpc.aio.ServicerContext[Any, Any]) -> None:
        self._on_refusal()
        await context.abort(grpc.StatusCode.UNAUTHENTICATED, "the token is missing or wrong")
