"""What an ng-path remembers. The sets start small and grow where the master problem uses a cycle."""

import numpy as np

from core.exact.branch_and_price.labelling import MOST_NEIGHBOURS, NONE
from core.exact.network import Layer, Network, Path

_FIRST_NEIGHBOURS = 8
_QUICK_SUCCESSORS = 16


class Neighbours:
    """For each node of a layer, the nodes whose visits a path still remembers there."""

    def __init__(self, network: Network, layer: Layer) -> None:
        km = network.km[layer.nodes, layer.nodes]
        apart = np.minimum(km, km.T)
        np.fill_diagonal(apart, -1.0)
        self.everyone = np.argsort(apart, axis=1, kind="stable").astype(np.int64)
        self.nearest = self.everyone[:, :_QUICK_SUCCESSORS].copy()
        # A small layer can afford to remember all, and then tiny orders cannot be circled without end.
        nearest = self.everyone if len(km) <= 2 * _FIRST_NEIGHBOURS else self.everyone[:, :_FIRST_NEIGHBOURS]
        self._first = layer.nodes.start
        self._count = np.full(len(km), nearest.shape[1])
        self.nodes = np.zeros((len(km), MOST_NEIGHBOURS), np.int64)
        self.nodes[:, : nearest.shape[1]] = nearest
        self.slot = np.full(km.shape, NONE, np.int8)
        np.put_along_axis(self.slot, nearest, np.arange(nearest.shape[1]), axis=1)

    def all_remember(self, node: int, others: Path) -> bool:
        return all(self.slot[other - self._first, node - self._first] != NONE for other in others)

    def extend(self, node: int, others: Path) -> bool:
        """Adds the node to the ng-sets of the others. Returns whether any set grew."""
        k = node - self._first
        forgetting = [j for j in {other - self._first for other in others} if self.slot[j, k] == NONE]
        if any(self._count[j] == MOST_NEIGHBOURS for j in forgetting):
            return False
        for j in forgetting:
            self.nodes[j, self._count[j]], self.slot[j, k] = k, self._count[j]
            self._count[j] += 1
        return bool(forgetting)


def cycles(path: Path) -> list[tuple[int, Path]]:
    """Each node that is visited again, with the nodes between the visits."""
    if len(set(path)) == len(path):
        return []
    return [(n, path[at + 1 : path.index(n, at + 1)]) for at, n in enumerate(path) if n in path[at + 1 :]]
