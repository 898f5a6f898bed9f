"""The libraries that do the heavy computing: numba (`jit`, with its `jit_cache`) and HiGHS (`highs`)."""
