"""Holding a proof against an independent checker."""

from dratify import check_proof, parse_dimacs


def is_accepted(formula, drat):
    result = check_proof(parse_dimacs(formula), drat)
    return result.ok and result.reached_empty
