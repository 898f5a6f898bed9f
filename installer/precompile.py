"""Compiles the search and the bounds for a release. It runs in the Python that is frozen.

    python installer/precompile.py CACHE

It prints the names of the folders in CACHE that hold the code. Code that is still current is used again.
"""

import os
import sys
from pathlib import Path

import frozen


def main() -> None:
    os.environ.update(frozen.BASELINE_PROCESSOR, VRPUS_CACHE=sys.argv[1])
    sys.path.insert(0, str(Path(__file__).absolute().parent.parent))
    from core import exact, search
    from core.backends.jit_cache import folder_of

    search.warm_up()
    exact.warm_up()
    print(*(folder_of(package).name for package in ("truckday", "search", "exact")))


if __name__ == "__main__":
    main()
