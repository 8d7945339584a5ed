"""Searches that always have an answer, and improve it while time lasts.

They share their time out by `effort`, an estimate in microseconds that is computed from counts and
never read from a clock. So a search that ends by itself always ends with the same layout.
"""
