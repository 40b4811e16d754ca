#!/usr/bin/env python3
from emfreg.cli import main

if __name__ == "__main__":
    main()
