"""The map of the plan, for the screen and for paper. Private to VRPUS."""
