"""The client's side of a batch: inputs become requests, and responses become rows."""

import os
from collections import deque
from collections.abc import Iterable, Iterator, Sized
from pathlib import Path

from ube_client import calls, responses
from ube_client.errors import InputError
from ube_client.inputs import File, Graph, GraphLike, graph_source, text
from ube_client.results import BatchRow
from ube_protos import _all as pb

_ITEMS_PER_REQUEST = 64
_BYTES_PER_REQUEST = 1 << 20


class Batch:
    """One batch. An input that cannot be sent gets its error row here, in its turn."""

    def __init__(
        self,
        pages: int | None,
        embedding: str,
        method: str,
        time_limit: float | None,
        seed: int,
    ) -> None:
        if pages is not None:
            options = calls.embed_options(pages, embedding, method, time_limit, seed)
            self._task = pb.BatchRequest(embed=options)
        elif embedding == "free" and method in ("auto", "sat"):
            self._task = pb.BatchRequest(page_number=calls.page_number_options(time_limit, seed))
        else:
            raise InputError("a given embedding, or a method other than sat, needs a page count")
        self._inputs_seen = 0
        self._items_done = 0
        # For each input in turn: its index if it was sent, or else its error row.
        self._pending: deque[int | BatchRow] = deque()
        self._interruption: Exception | None = None

    def requests(self, graphs: Iterable[GraphLike]) -> Iterator[pb.BatchRequest]:
        """Inputs are grouped only if they are all at hand, so that a slow source is not held up."""
        most = _ITEMS_PER_REQUEST if isinstance(graphs, Sized) else 1
        request, size = self.new_request(), 0
        try:
            for graph in graphs:
                size += self.add(request, graph)
                if len(request.items) >= most or size >= _BYTES_PER_REQUEST:
                    yield request
                    request, size = self.new_request(), 0
        except Exception as error:
            self.interrupt(error)
        yield request

    def new_request(self) -> pb.BatchRequest:
        request = pb.BatchRequest()
        request.CopyFrom(self._task)
        return request

    def add(self, request: pb.BatchRequest, graph: GraphLike) -> int:
        """Add one input to a request, and return its size."""
        index = self._inputs_seen
        self._inputs_seen += 1
        id = _own_id(graph) or str(index)
        try:
            item = request.items.add(id=id, graph=graph_source(graph))
        except InputError as error:
            self._pending.append(BatchRow(id=id, item=index, error=error))
            return 0
        self._pending.append(index)
        return item.ByteSize()

    def interrupt(self, error: Exception) -> None:
        """Keep an exception of the caller's iterator, which gRPC would swallow, for the end."""
        self._interruption = error

    def rows(self, response: pb.BatchResponse) -> Iterator[BatchRow]:
        for result in response.results:
            while isinstance(first := self._pending[0], BatchRow) or self._items_done < result.item:
                self._pending.popleft()
                if isinstance(first, BatchRow):
                    yield first
                else:
                    self._items_done += 1
            yield responses.batch_row(result, first)

    def last_rows(self) -> Iterator[BatchRow]:
        yield from (entry for entry in self._pending if isinstance(entry, BatchRow))
        if self._interruption:
            raise self._interruption


def _own_id(graph: GraphLike) -> str:
    if isinstance(graph, str | os.PathLike):
        return text(Path(graph).name)
    if isinstance(graph, File):
        return text(graph.name)
    return graph.id if isinstance(graph, Graph) else ""
