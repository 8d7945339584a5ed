"""Taking planar st-graphs apart: SPQR trees, and sphere-cut decompositions of their skeletons."""
