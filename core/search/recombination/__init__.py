"""Puts together the best trips that the annealing has passed through, on a day with hours or shifts.

recombiner   collects trips, and proposes solutions
pool         the trips seen
master       the cheapest choice of trips and trucks, by set covering
constraints  the master's rows: the orders and the trucks' days
diving       the compiled solver of its linear program
assignment   puts the chosen trips on the trucks
"""
