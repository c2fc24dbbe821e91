"""Run the demo: ``python -m sage_codes``."""

from sage_codes.demo import main

if __name__ == "__main__":
    main()
