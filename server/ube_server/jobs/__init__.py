"""Stored jobs: `store` keeps them, `running` works on them, and `service` has their calls."""
