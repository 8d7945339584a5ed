"""The kernels' random numbers. They are the same on every machine, compiled or not."""

import cython
from cython.cimports.ube.kernel import Int


@cython.final
@cython.cclass
class Random:
    """Lehmer's generator, with the multiplier that Park and Miller recommend."""

    def __init__(self, seed: Int) -> None:
        self._state = 1 + seed % 2147483646

    @cython.cfunc
    @cython.nogil
    def below(self, stop: Int) -> Int:
        """A number from 0 up to `stop`, which is left out."""
        self._state = self._state * 48271 % 2147483647
        return self._state * stop >> 31
