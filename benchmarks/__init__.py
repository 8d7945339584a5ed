"""Benchmarks. Each target is a ratio within one run, or a size in memory."""
