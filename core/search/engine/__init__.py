"""Runs the compiled search.

commands           the one function that Python calls
alns_loop          the iterations
passes             the greedy start's step, reinsertion, and changes of whole trucks
flat_form          a solution from rows, and back
worker             one thread's solutions and records
worker_pool        workers side by side, and the best solution of all
adaptive_weights   how often each operator is drawn
budget             when a search ends, and each period of it
"""
