"""A worker process: it reads jobs, converts messages, and runs the engine."""
