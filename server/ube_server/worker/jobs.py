"""Running one job, and turning whatever goes wrong into a `Failure`."""

import pickle
import traceback
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Any

from google.protobuf.message import Message

from ube.budget import ExhaustedError, OutOfTimeError
from ube.errors import FileError, InputError, LimitError, MethodError
from ube.formats.record import Record
from ube.graph.named import Graph
from ube_protos import _all as pb
from ube_server.failure import Code, Failure
from ube_server.limits import Limits
from ube_server.searches import BY_CALL
from ube_server.unknown import failed_result
from ube_server.wire import Job, Kind, Part
from ube_server.worker import calls, searching
from ube_server.worker.incoming import graph_records
from ube_server.worker.outbox import Outbox
from ube_server.worker.resuming import resumed
from ube_server.worker.session import Session

_LIGHT_BYTES = 1 << 16
_TINY_VERTICES = 12
_CODES = {MethodError: Code.FAILED_PRECONDITION, LimitError: Code.RESOURCE_EXHAUSTED}


@dataclass(frozen=True)
class _Item:
    request: pb.BatchRequest
    name: str
    records: list[Record]
    is_light: bool
    """Whether its graphs are quick to read and, if they are tiny, to answer."""


class Jobs:
    """A worker's jobs. It keeps the last batch item, as the next job is often more of it."""

    def __init__(self, limits: Limits, outbox: Outbox) -> None:
        self.spent = False
        self._limits = limits
        self._outbox = outbox
        self._item: _Item | None = None

    def run(self, job: Job) -> None:
        try:
            if job.parts:
                for part in job.parts:
                    self._batch_part(job, part)
            else:
                self._item = None
                request = getattr(pb, f"{job.call}Request").FromString(job.request)
                session = Session(self._limits, job.seconds, self._respond)
                call = calls.BY_NAME[job.call]
                if job.best:
                    self._respond(resumed(BY_CALL[job.call], call, request, job.best, session))
                else:
                    self._respond(call(request, session))
            return
        except ConnectionError:
            raise
        except Exception as error:
            failure = self._failure(error)
        self._outbox.send(Kind.FAILURE, pickle.dumps(failure))

    def _respond(self, response: Message) -> None:
        self._outbox.send(Kind.RESPONSE, response.SerializeToString())

    def _so_far(self, id: str, item: int, task: str, found: Any) -> None:
        result = pb.BatchResult(id=id, item=item, **{task: found})
        self._outbox.send(Kind.SO_FAR, pb.BatchResponse(results=[result]).SerializeToString())

    def _batch_part(self, job: Job, part: Part) -> None:
        item = self._item = _open_item(part.request, self._limits) if part.request else self._item
        assert item is not None
        if len(item.records) != 1:
            self._outbox.send(Kind.COUNT, b"%d" % len(item.records))
        is_whole_file = len(item.records) == 1 and not item.request.items[0].graph.file.first_line
        task = str(item.request.WhichOneof("task"))
        for index, record in enumerate(item.records[part.start : part.stop], part.start):
            if not item.is_light:
                self._outbox.flush()
            place = "" if is_whole_file else f":{record.line or index + 1}"
            id = record.find_id() or item.name + place
            session = Session(self._limits, job.seconds, partial(self._so_far, id, part.item, task))
            failure = part.failure if index == part.start else None
            if failure is None:
                try:
                    graph = session.admit(record.read())
                    if graph.vertex_count > _TINY_VERTICES:
                        self._outbox.flush()
                    response = _answer(item.request, graph, session, id, part.item)
                except Exception as error:
                    failure = self._failure(error)
            if failure:
                response = failed_result(item.request, id, part.item, failure)
            self._outbox.hold(Kind.RESPONSE, response.SerializeToString())
        self._outbox.flush()

    def _failure(self, error: Exception) -> Failure:
        if isinstance(error, Failure):
            return error
        if isinstance(error, InputError):
            code = _CODES.get(type(error), Code.INVALID_ARGUMENT)
            return Failure(code, error.code, str(error), error.place)
        if isinstance(error, ExhaustedError):
            kind = (
                Failure.out_of_time if isinstance(error, OutOfTimeError) else Failure.out_of_memory
            )
            return replace(kind(), message=str(error))
        self.spent = True
        if isinstance(error, MemoryError):
            return Failure.out_of_memory()
        where = traceback.extract_tb(error.__traceback__)[-1]
        message = f"a bug in ube, at {Path(where.filename).name}:{where.lineno}: {error!r}"
        return Failure(Code.INTERNAL, "INTERNAL", message)


def _open_item(serialized: bytes, limits: Limits) -> _Item:
    request = pb.BatchRequest.FromString(serialized)
    (item,) = request.items
    try:
        if not (records := graph_records(item.graph, limits)):
            raise FileError("the file holds no graph")
    except InputError as error:
        records = [Record.failing(error)]
    task = request.embed
    is_plain = not (task.HasField("constraints") or task.queues or task.explain or task.proof)
    is_light = (
        request.HasField("embed")
        and task.pages <= 2
        and is_plain
        and len(serialized) < _LIGHT_BYTES
    )
    return _Item(request, item.id or item.graph.file.name, records, is_light)


def _answer(
    request: pb.BatchRequest, graph: Graph, session: Session, id: str, item: int
) -> pb.BatchResponse:
    response = pb.BatchResponse()
    result = response.results.add(id=id, item=item)
    if request.HasField("embed"):
        searching.fill_embed(result.embed, graph, request.embed, session)
    elif request.HasField("biarcs"):
        searching.fill_biarcs(result.biarcs, graph, request.biarcs, session)
    else:
        searching.fill_page_number(result.page_number, graph, request.page_number, session)
    return response
