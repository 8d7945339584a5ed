"""Layouts that theorems promise for planar graphs without directions, in linear time."""
