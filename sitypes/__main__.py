"""`python -m sitypes`."""

import sys

from sitypes._commands.main import main

if __name__ == "__main__":
    sys.exit(main())
