"""A stored search that goes on. No response of it is worse than the last one that was stored."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any

from ube_protos import _all as pb
from ube_server.worker import incoming
from ube_server.worker.session import Session


class _BoundsMeetError(Exception):
    """The engine does not know the stored lower bound, and would search on."""


def resumed(call: Callable[[Any, Session], Any], request: Any, best: Any, session: Session) -> Any:
    """`best` is a PageNumberResponse or a CrossingsResponse."""
    upper = "crossings" if isinstance(best, pb.CrossingsResponse) else "upper_bound"
    send = session.report

    def take(found: Any) -> None:
        if getattr(found, upper) < getattr(best, upper):
            setattr(best, upper, getattr(found, upper))
            best.layout.CopyFrom(found.layout)
        if found.lower_bound >= best.lower_bound:
            best.lower_bound, best.reason = found.lower_bound, found.reason
            if found.HasField("obstruction"):
                best.obstruction.CopyFrom(found.obstruction)

    def report(found: Any) -> None:
        take(found)
        if best.lower_bound == getattr(best, upper):
            raise _BoundsMeetError
        if send:
            send(best)

    session.report = report
    session.start = incoming.layout(pb.LayoutSource(layout=best.layout), session.limits)
    with suppress(_BoundsMeetError):
        take(call(request, session))
    return best
