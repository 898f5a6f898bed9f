"""Between the model and the search's arrays.

encode            a problem, and a plan to start from, as `SearchData`
deliveries        what there is to deliver: orders in their parts, ranges and tanks
held_trips        what frozen and pinned trips have used up
vehicle_classes   the trucks as the search sees them
neighbours        each order's nearest
warm_start        the plan to start from, as rows
change_price      the plan that has been given out, and what departing from it costs
decode            rows as a plan
"""
