"""The adaptive large neighbourhood search. Private to VRPUS; docs/extending.md has a map and a glossary.

Each layer imports only those below it:

    run                      one search from beginning to end
    strategy                 how the budget is spent
    recombination            set partitioning over parts of the solutions seen
    engine                   the ALNS loop, and the threads that run it
    local_search, encoding   small moves between iterations; between the model and the arrays
    operators                destroy and repair
    evaluation               whether a solution keeps the rules, and how good it is
    state                    the arrays
"""

from core.search.encoding.change_price import ChangePrice
from core.search.engine.budget import Budget, default_seconds
from core.search.precompile import warm_up
from core.search.run import search
from core.search.strategy.lnsh import ITERATIONS as LNSH_ITERATIONS

__all__ = ["LNSH_ITERATIONS", "Budget", "ChangePrice", "default_seconds", "search", "warm_up"]
