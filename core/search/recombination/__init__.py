"""Set partitioning over parts of the solutions that the annealing has passed through.

segment_pool       the segments seen
set_partitioning   the cheapest choice of them that has every order once
recombiner         when to gather, and when to recombine
"""
