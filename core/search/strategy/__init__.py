"""How a budget is spent.

construction         the first solution, and the last look at the best one
relaxation           what to allow when orders stay unserved
annealing            the usual search
parameters           its temperatures, penalties and removal sizes
fleet_minimisation   doing without trucks
decomposition        regions, for threads to share a large day
lnsh                 the paper's configuration
replanning           Update plan
"""
