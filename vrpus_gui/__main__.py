"""`python -m vrpus_gui` is `vrpus-gui`."""

import sys

from vrpus_gui.app import main

if __name__ == "__main__":
    sys.exit(main())
