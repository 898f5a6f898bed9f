"""Routing on the roads. It imports scipy, so only the child process imports it.

`network` builds the graph, `snapping` joins the places to it, `shortest_paths` searches it, and `matrix`
gathers the results.
"""
