"""The part of a code that measures it: of this package's codes, and of those that derive from them."""

from abc import abstractmethod

from sage_codes.common.types import Array, SageVector
from sage_codes.engines.dispatch import per_backend
from sage_codes.measuring.distance import DistanceSearch
from sage_codes.measuring.words import Words


class Measured:
    """A code that keeps its search for the minimum distance, so that no call repeats the work of an earlier one."""

    @property
    @abstractmethod
    def _words(self) -> Words:
        """The words, or ``LimitError`` if they are infinitely many."""

    @property
    @abstractmethod
    def _least_distance(self) -> int:
        """A lower bound on the distance that takes no search."""

    @abstractmethod
    def _frozen(self, word: Array) -> SageVector:
        """Return the immutable vector of one word (n,)."""

    @per_backend
    def _search(self) -> DistanceSearch:
        """
        The search, as far as it has come.

        EXAMPLES::

            sage: LinearHammingCode(codes.HammingCode(GF(2), 3))._search.upper
            3
        """
        return DistanceSearch(self, self._least_distance)

    def _searched_distance(self) -> int:
        """
        Return the minimum distance, by that search.

        EXAMPLES::

            sage: LinearHammingCode(codes.HammingCode(GF(2), 3))._searched_distance()
            3
        """
        self._search.run(needs_word=False)
        return self._search.lower

    def minimum_weight_word(self) -> SageVector:
        """
        Return a codeword whose weight is the minimum distance.

        It takes the search that needs the least work. Past the limit it raises ``LimitError``: see
        :func:`distance_bounds`.

        EXAMPLES::

            sage: C = LinearHammingCode(codes.GolayCode(GF(3))); c = C.minimum_weight_word()
            sage: c in C, C.weight(c)
            (True, 6)
        """
        self._search.run()
        return self._frozen(self._search.word)
