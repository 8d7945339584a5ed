"""Lower bounds on the number of pages, each with its reason."""
