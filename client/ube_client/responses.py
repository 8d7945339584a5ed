"""From response messages to results."""

from collections.abc import Iterable
from operator import attrgetter

import grpc

from ube_client import results
from ube_client.errors import from_status
from ube_protos import _all as pb
from ube_protos._enums import FAULT_KIND, METHOD, VERDICT

_CODE_NAMES = {code.value[0]: code.name for code in grpc.StatusCode}
_ENDS = attrgetter("source", "target")
_ENDS_AND_PAGE = attrgetter("source", "target", "page")


def answer(response: pb.EmbedResponse) -> results.Answer:
    return results.Answer(
        verdict=VERDICT.word(response.verdict),
        method=METHOD.word(response.method),
        reason=response.reason,
        pages=response.pages,
        graph=summary(response.graph) if response.HasField("graph") else None,
        layout=layout(response.layout) if response.HasField("layout") else None,
    )


def page_bounds(response: pb.PageNumberResponse) -> results.PageBounds:
    return results.PageBounds(
        lower_bound=response.lower_bound,
        upper_bound=response.upper_bound if response.HasField("upper_bound") else None,
        method=METHOD.word(response.method),
        reason=response.reason,
        graph=summary(response.graph) if response.HasField("graph") else None,
        layout=layout(response.layout) if response.HasField("layout") else None,
    )


def verification(response: pb.VerifyResponse) -> results.Verification:
    return results.Verification(
        valid=response.valid,
        pages_used=response.pages_used,
        graph=summary(response.graph),
        faults=tuple(
            results.Fault(
                kind=FAULT_KIND.word(fault.kind),
                message=fault.message,
                edges=edges(fault.edges),
                vertices=tuple(fault.vertices),
            )
            for fault in response.faults
        ),
    )


def inspection(response: pb.InspectResponse) -> results.Inspection:
    return results.Inspection(
        graph=summary(response.graph),
        acyclic=response.acyclic,
        cycle=tuple(response.cycle),
        source_count=response.source_count,
        sink_count=response.sink_count,
        isolated_count=response.isolated_count,
        component_count=response.component_count,
        planar=response.planar,
        outerplanar=response.outerplanar,
        st_graph=response.st_graph,
        planar_st_graph=response.planar_st_graph,
        methods=tuple(map(METHOD.word, response.methods)),
    )


def batch_row(result: pb.BatchResult, item: int) -> results.BatchRow:
    if result.HasField("embed"):
        return results.BatchRow(id=result.id, item=item, result=answer(result.embed))
    if result.HasField("page_number"):
        return results.BatchRow(id=result.id, item=item, result=page_bounds(result.page_number))
    error = result.error
    failure = from_status(_CODE_NAMES[error.code], error.message, error.reason, error.place)
    return results.BatchRow(id=result.id, item=item, error=failure)


def summary(graph: pb.GraphSummary) -> results.GraphSummary:
    return results.GraphSummary(
        vertex_count=graph.vertex_count, edge_count=graph.edge_count, notes=tuple(graph.notes)
    )


def layout(message: pb.Layout) -> results.Layout:
    placed = map(results.PlacedEdge._make, map(_ENDS_AND_PAGE, message.edges))
    return results.Layout(tuple(message.order), tuple(placed))


def edges(messages: Iterable[pb.Edge]) -> tuple[results.Edge, ...]:
    return tuple(map(_ENDS, messages))
