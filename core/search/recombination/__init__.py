"""Puts together parts of the solutions that the annealing has passed through.

On a segmented day, by set partitioning:

segment_pool       the segments seen
set_partitioning   the cheapest choice of them that has every order once
recombiner         when to gather, and when to recombine

On a day with hours or shifts, by set covering:

trip_pool          the trips seen
prizes             what covering an order counts for
set_covering       the cheapest choice of trips and trucks
diving             the compiled solver of its linear program
packing            puts the chosen trips on the trucks
trip_recombiner    gathers, and proposes solutions

Where tanks may go or stay and no truck is short, set packing takes the place of set covering:

set_packing        the choice of trips with the least cost less worth, one truck at a time
truck_days         the best day for one truck
"""
