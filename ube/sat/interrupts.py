"""Keeping python-sat away from Ctrl-C."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def ctrl_c_left_to_python() -> Iterator[None]:
    """Around each call of python-sat that solves or encodes.

    On the main thread it installs a signal handler that jumps out of the C code. After such a jump
    the handler stays and SIGINT is blocked, and the next Ctrl-C crashes the interpreter. Told that
    it is on another thread, it installs none. Our calls are short, so Python's handler soon runs.
    """
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    from pysat._utils import MainThread

    check = vars(MainThread)["check"]
    try:
        MainThread.check = staticmethod(lambda: False)
        yield
    finally:
        MainThread.check = check
