"""Directing a mixed graph's edges so that, of any two vertices, one reaches the other."""
