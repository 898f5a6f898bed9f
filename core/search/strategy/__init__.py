"""How a budget is spent.

construction         the first solution, and the last look at the best one
relaxation           what to allow when orders stay unserved
restarts             the usual search: a series of anneals
trip_cycles          the same with recombined trips, on a day with hours or shifts
annealing            one anneal
phases               its temperatures, penalties and removal sizes
fleet_minimisation   doing without trucks
regions              parts of a large day, for threads to share
paper                the paper's configuration
replanning           Update plan
"""
