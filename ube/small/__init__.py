"""Graphs of a few dozen vertices, with each set of vertices in one integer.

A question about such a graph takes about a microsecond, so nothing here allocates for a graph. An
object is made once and then serves one graph after another, on one thread.
"""
