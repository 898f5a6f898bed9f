"""The adaptive large neighbourhood search. Private to VRPUS; docs/extending.md has a map and a glossary.

Each layer imports only those below it:

    run                      one search from beginning to end
    strategy                 how the budget is spent
    recombination            set covering over the trips seen
    engine                   the ALNS loop, and the threads that run it
    segmented                the two steps that only a day of the paper's kind has
    encoding                 between the model and the arrays
    operators                destroy, repair and swaps
    evaluation               whether a solution keeps the rules, and how good it is
    state                    the arrays
"""

from core.search.encoding.change_price import ChangePrice
from core.search.engine.budget import Budget, default_seconds
from core.search.precompile import warm_up
from core.search.run import search
from core.search.strategy.paper import ITERATIONS as LNSH_ITERATIONS

__all__ = ["LNSH_ITERATIONS", "Budget", "ChangePrice", "default_seconds", "search", "warm_up"]
