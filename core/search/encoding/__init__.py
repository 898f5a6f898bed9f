"""Between the model and the search's arrays.

encode            a problem, and a plan to start from, as `SearchData`
scope             the fields of the model that the search knows
deliveries        what there is to deliver, as parts
typed_orders      the parts of typed orders and ranges
tank_visits       the parts of the other tanks
rations           the shares of what is short
held_trips        what frozen and pinned trips have used up
vehicle_classes   the trucks as the search sees them
neighbours        each order's nearest
warm_start        the plan to start from, as rows
change_price      the plan that has been given out, and what departing from it costs
decode            rows as a plan
"""
