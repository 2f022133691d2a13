import sys

from carpool.cli import main

if __name__ == "__main__":
    sys.exit(main())
