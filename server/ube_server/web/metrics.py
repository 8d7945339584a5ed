"""The port for Prometheus. The library's own server would hold any number of connections."""

from contextlib import AbstractAsyncContextManager

from aiohttp import web
from prometheus_client import REGISTRY
from prometheus_client.exposition import choose_encoder

from ube_server.web.listener import listening


def serving_metrics(address: str, most_connections: int) -> AbstractAsyncContextManager[str]:
    return listening(address, _answer, most_connections)


async def _answer(request: web.BaseRequest) -> web.Response:
    encode, content_type = choose_encoder(request.headers.get("Accept", ""))
    names = request.query.getall("name[]", [])
    body = encode(REGISTRY.restricted_registry(names) if names else REGISTRY)
    return web.Response(body=body, headers={"Content-Type": content_type})
