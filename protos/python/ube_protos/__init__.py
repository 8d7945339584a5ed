"""The Python stubs of the API. `make stubs` writes them from the protos."""
