"""The planner's window. Private to VRPUS.

Qt only: every rule of the problem is decided in `core`.
"""
