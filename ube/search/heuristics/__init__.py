"""Ways to a layout that prove nothing when they fail."""
