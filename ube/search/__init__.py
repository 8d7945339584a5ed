"""The one search behind every question: any graph, on any pages, for any goal.

The `driver` cuts the graph into pieces. On each piece the `strategies` take turns, and share what
they find through its `incumbent`. A goal from `goals` says when to stop. `run` is the way in.
"""
