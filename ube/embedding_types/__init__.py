"""Two pages for planar st-graphs, by the embedding types that each SPQR node can take.

`types` defines them. `folds`, `parallel` and `rigid` find a node's from its children's, and `tree`
runs those from the leaves up and then rebuilds a layout from the root down.
"""
