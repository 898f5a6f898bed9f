"""The values that the other packages hand on.

`options` describes the tanker, `extract` the roads of an area, and `routes` the routes between places.
"""
