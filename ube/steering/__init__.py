"""Searches under constraints, with queue pages, or for every order.

Cutting into pieces, ordering twins and the bounds for stacks would each ignore some of that, so
none of them is used here.
"""
