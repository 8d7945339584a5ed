"""Named and seeded families of graphs."""
