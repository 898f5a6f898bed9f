"""What the planner gets: the Distances and Times `sheets`, the `picture` of the roads, and the `report`."""
