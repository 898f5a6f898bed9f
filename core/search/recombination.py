"""Puts the best pieces of several anneals together."""

import numpy as np

from core.search.crew import Crew, Found
from core.search.partitioning import Partitioning
from core.search.pieces import Pool, joined

_PIECES_KEPT = 4  # for each order


def recombine(crew: Crew, pool: Pool, fewest_trucks: int, pivots: float) -> None:
    """Offers the crew a better plan, if the pool holds one. The best plan must serve every order."""

    def goes_on() -> bool:
        crew.report()
        return not crew.budget.out_of_time

    most = _PIECES_KEPT * len(crew.best.rows)
    pool.add(crew.best.rows)
    program = Partitioning(pool.pieces, (fewest_trucks, int(crew.encoded.day.kinds["available"][0])), goes_on)
    if chosen := program.cheaper_than(crew.best.cost, pivots):
        # Segments that were on time apart may be late together; laying them out finds that.
        walker = crew.lay_out_strictly(joined(chosen))
        crew.offer(Found.of(walker, walker.current))
    if program.reduced_costs is None:
        pool.keep_only(np.arange(len(pool.pieces))[-most:])
    else:
        pool.keep_only(np.sort(np.argsort(program.reduced_costs, kind="stable")[:most]))
