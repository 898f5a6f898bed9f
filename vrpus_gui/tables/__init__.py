"""The input sheets as editable tables. Private to VRPUS."""
