"""The libraries that do the heavy computing. Private to VRPUS.

jit         how numba compiles a function
jit_cache   where compiled code is kept
records     typed records, which compiled code reads by attribute
views       passes a tuple of arrays to a kernel as one pointer
highs       HiGHS, set up in one way
"""
