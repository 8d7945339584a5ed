"""Pictures of layouts. `book` and `plane` set out a `scene`, which `svg` or `tikz` writes."""
