"""The ALNS. Private to VRPUS."""
