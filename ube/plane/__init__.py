"""Two pages with a given embedding.

`conditions` is the rule that decides it. `construction`, `special_faces` and `clauses` are three
ways to meet that rule, and `completion` turns their pages into a spine.
"""
