"""Slow answers from the definitions. Nothing here imports the product."""
