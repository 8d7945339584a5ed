"""A batch whose rows come as lines of JSON, many at a time if the kernels are compiled."""

from functools import lru_cache, partial
from typing import Any, NamedTuple

from ube_client import responses
from ube_client.batching import Batch, Sending
from ube_client.cli.as_json import json_line
from ube_client.cli.edge_json import IS_COMPILED
from ube_client.results import BatchRow
from ube_protos import _all as pb


class Lines(NamedTuple):
    """The rows of consecutive graphs of one input. `row` is there if they are a single one."""

    text: bytes
    rows: int
    input: int
    row: BatchRow | None = None


class Printing(Sending[Lines]):
    """The rows number the inputs from `first_input`. The first row comes alone."""

    def __init__(self, batch: Batch, first_input: int, undirected: bool) -> None:
        super().__init__(batch.graphs, batch.new_request(), undirected)
        self._first_input, self._is_first = first_input, True
        self._writer: Any = None
        self._response: pb.BatchResponse | None = None

    def read(self, row: BatchRow) -> Lines:
        self._is_first = False
        text = "".join(json_line(row, input=self._first_input + row.item))
        return Lines(text.encode(), 1, row.item, row)

    def read_run(self, response: pb.BatchResponse, start: int, input: int) -> tuple[int, Lines]:
        if IS_COMPILED and not self._is_first and len(response.results) > 1:
            from ube_client.cli.row_writer import RowWriter

            if response is not self._response:
                self._response, self._writer = response, RowWriter(response.SerializeToString())
            count, text = self._writer.write(start, partial(_frame, self._first_input + input))
            if count:
                return count, Lines(text, count, input)
        return super().read_run(response, start, input)


@lru_cache(maxsize=4_096)
def _frame(input: int, task: int, response: bytes, layout: bytes | None) -> tuple[bytes, bytes]:
    """What `RowWriter` needs, cut from the row that has no id and an empty layout."""
    result = pb.BatchResult()
    (found := getattr(result, result.DESCRIPTOR.fields_by_number[task].name)).SetInParent()
    found.MergeFromString(response)
    if layout is not None:
        found.layout.MergeFromString(layout)
        found.layout.columns.SetInParent()
    text = "".join(json_line(responses.batch_row(result, input), input=input))
    text = text.removeprefix('{"id": "')
    if layout is None:
        return text.encode(), b""
    before, key, between = text.removesuffix("]}\n").rpartition('"order": [')
    return (before + key).encode(), between.encode()
