"""vrpus.exe"""

import sys

import frozen

if __name__ == "__main__":
    frozen.start()
    from core.cli import main

    sys.exit(main())
