"""The graph model, and algorithms that know nothing of books."""
