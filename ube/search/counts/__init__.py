"""Counting the orders of the spine that have a layout, without listing them.

As in `small/sweep.py`, the spine grows from the bottom, and the future depends only on the order of
the vertices that still wait for an edge, and on which of them each page hides. But one order can be
paged in many ways, and must count once. So a state has all the *pagings* that its prefix allows,
and each state is remembered with the number of ways to finish from it.
"""
