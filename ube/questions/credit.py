"""The words by which a reason names the strategies behind an answer."""

import re

from ube.search.driver import START


def proved_by(reason: str, strategy: str) -> str:
    """An earlier search's reason already names its strategy."""
    return (
        f"{reason} (proved by the strategy {strategy})"
        if strategy and strategy != START
        else reason
    )


def found_by(what: str, strategy: str) -> str:
    if strategy == START:
        return f"the {what} is the one that it started from"
    return f"the strategy {strategy} found the {what}"


def full_reason(for_bound: str, for_layout: str, stop: Exception | None = None) -> str:
    return f"{for_bound}; {for_layout}" + (f"; then {stop}" if stop else "")


def reason_for_bound(reason: str) -> str:
    """The first part of an earlier result's reason."""
    return re.split("; (?:the strategy|the layout|the drawing|then) ", reason)[0]
