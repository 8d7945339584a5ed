"""The formula whose models are layouts.

`spine_order` and `page_choice` are its variables, and `conflicts` keeps the pages free of crossings
and nestings. All else that can be asked is a part added to it: `rules`, a kept `embedding`, and the
`counting` of conflicts. `encoding` puts them together. `formula` solves that, and `whole` writes it
out for another solver.
"""
