"""The window's own dialogs. Private to VRPUS."""
