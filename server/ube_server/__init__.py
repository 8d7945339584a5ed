"""The gRPC server. Run it with `ube serve`; it has no Python API.

The front (`app`, `service`, `batch`, `pool`) is one asyncio process that never loads the engine.
All work is done in `worker` processes, which the front can kill.
"""

__all__: list[str] = []
