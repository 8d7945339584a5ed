"""Evidence for a no: a subgraph that is a no by itself, and a proof that a checker accepts."""
