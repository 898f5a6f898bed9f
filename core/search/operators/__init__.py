"""The destroy and repair operators of the ALNS.

selection          the operators' numbers and names, and the roulette
destroy            what a removal operator does, by its number
removals           the paper's nine removals, and string removal
fleet_moves        changes of vehicle class, truck and depot
split_deliveries   splitting an order, resizing its parts, and joining them again
repair             the paper's four insertions
best_insertion     the cheapest position for a visit, on a trip that exists
new_trips          and on a new trip or truck
trials             what a visit would do to a truck's times and top-ups
swaps              the local search after each iteration
trip_assignment    which truck drives which trip
pricing            further trips for recombination, by their reduced cost
"""
