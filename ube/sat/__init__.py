"""Solving formulas in conjunctive normal form."""
