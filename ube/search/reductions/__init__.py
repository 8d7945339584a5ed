"""Making a problem smaller without changing its answer."""
