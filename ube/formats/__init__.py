"""Reading graphs and layouts from files."""
