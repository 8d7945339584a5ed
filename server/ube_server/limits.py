"""What the server accepts."""

import os
import sys
from dataclasses import dataclass

from ube_server.failure import Failure


def core_count() -> int:
    return len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1


@dataclass(frozen=True)
class Limits:
    """Each is a flag of `ube serve`, and each is checked before the work starts."""

    max_message_mb: int = 256
    max_vertices: int = 2_000_000
    max_edges: int = 6_000_000
    max_pages: int = 1_000
    default_time_limit: float = 60
    max_time_limit: float = 3_600
    worker_memory_mb: int = 8_192
    max_queue: int = 256
    max_connections: int = 10_000
    max_threads: int = max(core_count(), 4)
    max_jobs: int = 100_000
    max_jobs_mb: int = 4_096
    max_job_days: float = 30

    @property
    def max_message_bytes(self) -> int:
        return self.max_message_mb << 20

    def check_size(self, vertex_count: int, edge_count: int) -> None:
        _check(vertex_count, self.max_vertices, "vertices", "max-vertices")
        _check(edge_count, self.max_edges, "edges", "max-edges")

    def check_body(self, size: int) -> None:
        if size > self.max_message_bytes:
            message = f"the body is past the limit of {self.max_message_mb:,} MB"
            raise Failure.past_limit(message, "max-message-mb")

    def check_pages(self, pages: int) -> None:
        if pages < 1:
            message = f"the number of pages must be a whole number from 1 up, not {pages}"
            raise Failure.invalid(message, field="pages")
        _check(pages, self.max_pages, "pages", "max-pages")

    def check_threads(self, threads: int) -> None:
        if threads < 1:
            message = f"the number of threads must be a whole number from 1 up, not {threads}"
            raise Failure.invalid(message, field="threads")
        _check(threads, self.max_threads, "threads", "max-threads")

    def seconds(self, asked: float | None) -> float:
        """The time limit of a request that asked for this one."""
        if asked is None:
            return min(self.default_time_limit, self.max_time_limit)
        if not asked > 0:
            message = f"the time limit must be a positive number of seconds, not {asked:g}"
            raise Failure.invalid(message, field="time_limit_seconds")
        _check(asked, self.max_time_limit, "seconds", "max-time-limit")
        return asked


def _check(amount: float, most: float, unit: str, flag: str) -> None:
    if amount > most:
        raise Failure.past_limit(f"{amount:,.12g} {unit} are past the limit of {most:,.12g}", flag)
