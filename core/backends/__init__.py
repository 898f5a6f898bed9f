"""The libraries that do the heavy computing. Private to VRPUS.

jit         marks the functions that are compiled
compiler    how numba compiles them
jit_cache   where compiled code is kept
records     typed records, which compiled code reads by attribute
views       passes a tuple of arrays to a kernel as one pointer
highs       HiGHS, set up in one way
"""
