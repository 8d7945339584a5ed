"""The formula whose models are layouts."""
