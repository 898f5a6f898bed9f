"""The plan as trips, timeline and tray, and changing it by hand. Private to VRPUS."""
