"""Two pages for a plane graph.

`conditions` is the rule that decides it. For an st-graph, `construction`, `special_faces` and
`clauses` are three ways to meet that rule, and `completion` turns their pages into a spine. Any
other DAG needs `large_angles` too, and gets its spine from `ports`. `flips` searches among
embeddings for one that meets the rule. `biarcs` and `orientations` let edges cross the spine.
"""
