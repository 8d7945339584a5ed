"""The long-running server of `ube serve`."""

import asyncio
import signal
from contextlib import AsyncExitStack

import grpc
import prometheus_client
from grpc_health.v1 import health, health_pb2, health_pb2_grpc
from grpc_reflection.v1alpha import reflection

from ube_server.app import assembled
from ube_server.auth import TokenGuard
from ube_server.build import kernels
from ube_server.launch import WorkerProcess
from ube_server.limits import Limits
from ube_server.pool import Pool, Workers
from ube_server.service import SERVICE, Service
from ube_server.settings import Settings, StartError, host_and_port
from ube_server.telemetry import Telemetry


async def serve(settings: Settings, limits: Limits) -> None:
    """Serve until SIGTERM or SIGINT, and then let the calls under way finish."""
    telemetry = Telemetry()
    stopping = asyncio.Event()
    for number in (signal.SIGTERM, signal.SIGINT):
        asyncio.get_running_loop().add_signal_handler(number, stopping.set)
    async with AsyncExitStack() as stack:
        pool = Pool(
            settings.workers, limits, [WorkerProcess(limits) for _ in range(settings.workers)]
        )
        stack.push_async_callback(pool.close)
        telemetry.watch(pool)
        batch_workers = (
            await _cluster(settings.scheduler, limits, stack) if settings.scheduler else pool
        )
        service = Service(pool, limits, batch_workers, telemetry.observe)
        guards = [TokenGuard(settings.token, telemetry.refused)] if settings.token else []
        server = await stack.enter_async_context(assembled(service, limits, guards))

        status = health.aio.HealthServicer()
        await status.set(SERVICE.full_name, health_pb2.HealthCheckResponse.SERVING)
        health_pb2_grpc.add_HealthServicer_to_server(status, server)
        names = [SERVICE.full_name, health.SERVICE_NAME, reflection.SERVICE_NAME]
        reflection.enable_server_reflection(names, server)

        addresses = {"address": await _start(server, settings.listen, _credentials(settings))}
        if settings.health_listen:
            probes = grpc.aio.server(options=[("grpc.so_reuseport", 0)])
            stack.push_async_callback(probes.stop, None)
            health_pb2_grpc.add_HealthServicer_to_server(status, probes)
            addresses["health"] = await _start(probes, settings.health_listen, None)
        if settings.metrics_listen:
            addresses["metrics"] = _start_metrics(settings.metrics_listen)
        telemetry.log.info("listening", workers=settings.workers, kernels=kernels(), **addresses)

        await stopping.wait()
        telemetry.log.info("draining", calls=pool.admitted)
        await status.enter_graceful_shutdown()
        # Watchers of health never hang up, so the wait is for the service's own calls.
        closing = asyncio.create_task(server.stop(settings.drain_seconds))
        while pool.admitted and not closing.done():
            await asyncio.sleep(0.05)
        await asyncio.wait([closing], timeout=5)
    telemetry.log.info("stopped")


async def _cluster(scheduler: str, limits: Limits, stack: AsyncExitStack) -> Workers:
    try:
        from ube_server.cluster import connect
    except ImportError:
        raise StartError("--scheduler needs Dask: install ube with the extra [dask]") from None
    try:
        return await stack.enter_async_context(connect(scheduler, limits))
    except (OSError, ValueError) as error:
        raise StartError(f"the scheduler at {scheduler} is out of reach: {error}") from None


def _credentials(settings: Settings) -> grpc.ServerCredentials | None:
    if not (settings.tls_key and settings.tls_cert):
        return None
    pair, client_ca = (settings.tls_key, settings.tls_cert), settings.tls_client_ca
    return grpc.ssl_server_credentials([pair], client_ca, require_client_auth=bool(client_ca))


async def _start(server: grpc.aio.Server, address: str, tls: grpc.ServerCredentials | None) -> str:
    try:
        port = server.add_secure_port(address, tls) if tls else server.add_insecure_port(address)
    except RuntimeError:
        cause = "it is in use or not this machine's" + (
            ", or the key or certificate is bad" if tls else ""
        )
        raise StartError(f"cannot listen on {address}: {cause}") from None
    await server.start()
    return address if address.startswith("unix:") else f"{address.rpartition(':')[0]}:{port}"


def _start_metrics(address: str) -> str:
    host, port = host_and_port(address)
    try:
        server, _ = prometheus_client.start_http_server(port, host)
    except OSError as error:
        raise StartError(f"cannot listen on {address}: {error.strerror}") from None
    return f"{address.rpartition(':')[0]}:{server.server_port}"
