"""Graphs as nested keys and values: GraphML, GEXF and GML."""
