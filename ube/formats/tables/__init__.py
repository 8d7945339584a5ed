"""Graphs as rows and columns: edge lists, CSV, spreadsheets, adjacency lists and matrices."""
