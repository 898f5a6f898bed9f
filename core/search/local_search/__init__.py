"""Small annealing moves, made between iterations.

random_moves     swaps of two stretches, drawn at random and priced before they are made
granular_pass    on days of the paper's kind, a pass that pairs each order with its neighbours
cross_exchange   the best CROSS exchange for such a pair
relink           making it
"""
