"""Two pages with a given embedding.

`st_graph` is the model and `conditions` the rule that decides it. `construction`, `special_faces`
and `formula` are three ways to meet that rule, and `completion` turns their pages into a spine.
"""
