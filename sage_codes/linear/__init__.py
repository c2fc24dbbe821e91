"""The codes of any generators, in every space, and the base classes that give a code the methods of its metric."""
