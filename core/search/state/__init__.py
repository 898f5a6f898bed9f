"""What compiled code works on, and the changes that keep its sums right.

data      the problem as arrays
records   a solution as arrays, and as flat rows
phase     the parameters that the strategy sets
work      one thread's penalties, statistics and scratch
cost      what a truck's day costs; no other module knows a rate
legs      distances and minutes of legs and stops
routes    inserting and removing orders
trucks    opening, closing and moving trips and trucks
journal   commit and rollback
rng       random numbers
"""
