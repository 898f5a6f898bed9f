"""The local search of a segmented day: one of the paper's kind, with like trucks and one trip each.

A *segment* is the part of a trip that delivers one product.

granular_pass    a local search that pairs each order with its neighbours
cross_exchange   the best CROSS exchange for such a pair
relink           making that exchange
"""
