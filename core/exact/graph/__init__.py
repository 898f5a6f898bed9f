"""The paper's model as a graph (`network`), and the bounds on it that need no solver (`fleet_bound`)."""
