"""The paper's reduction from Betweenness, which shows k pages to be NP-hard for every k >= 3."""
