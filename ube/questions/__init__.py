"""The public calls. Each numbers the vertices, runs a method, verifies, and names them back."""
