"""A lower bound for a depot's day, from a linear program whose columns are single trips.

The relaxation
    stops          what one stop may deliver: sets of a station's orders, and parts of those that may be split
    loading        how far through its compartments a truck is after each stop
    relaxation     the classes of truck, and the graph of each one's trips
Its solution
    tree           branches on the numbers of trucks and trips, and proves the bound
    master         the linear program, with its `fleet_rows` and the subset-row `cuts`
    pricing        finds its columns, with the compiled `labelling`

docs/method.md says why each rule that is relaxed can only add cost.
"""

from core.exact.trip_bound.tree import trip_bounds

__all__ = ["trip_bounds"]
