"""The exact solver for any DAG and any number of pages.

`pieces` cuts the graph apart. For each piece, `bounds` tries for a quick no, `orders` and `paging`
for a quick yes, and `formula` settles the rest. `search` runs them in that order.
"""
