"""Whether a solution keeps the rules, and how good it is.

loading       whether a trip fits the compartments
filling       the top-ups of flexible orders
durations     a truck's shift and lateness by duration segments: quick, but blind to breaks and queues
day_tasks     a truck's day as the tasks that `core.truckday` times under every rule
schedule      the choice of its times, and entering them in the solution
feasibility   the rules of loading, access and supply
penalties     the cost of the rules that may be broken for a while
changes       the price on changing a plan that has been given out
seen_trips    keeps the trips of accepted solutions, for recombination
acceptance    the annealing's test, and which of two solutions is better
"""
