"""Any graph on any pages.

`reductions` cut the graph apart. For each piece, `bounds` try for a quick no, `heuristics` for a
quick yes, and the `formula` settles the rest. The modules beside those folders take turns among
them. They share time out by *effort*, an estimate in microseconds that is computed from counts and
never read from a clock. So a search that ends by itself always ends with the same layout.
"""
