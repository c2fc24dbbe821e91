"""Bounds on the minimum distance of any finite linear code, from a search that may be cut off."""

import warnings
from math import inf
from numbers import Real
from time import monotonic
from typing import NamedTuple

from sage.coding.linear_rank_metric import AbstractLinearRankMetricCode
from sage.rings.infinity import Infinity
from sage.rings.integer import Integer
from sage.rings.rational import Rational

from sage_codes.common.arguments import brief
from sage_codes.common.sage_bases import AbstractLinearCode
from sage_codes.common.storage import reduction, stored
from sage_codes.common.types import Reduction, SageCode, SageNumber, SageVector
from sage_codes.framework.operations import Operations
from sage_codes.linear.generator import measured_twin
from sage_codes.linear.hamming import LinearHammingCode
from sage_codes.linear.sum_rank import LinearSumRankCode
from sage_codes.measuring.tasks import Runner
from sage_codes.running.executors import is_lost_worker


@stored
class DistanceBounds(NamedTuple):
    """The minimum distance is at least ``lower``, and ``word`` is a codeword of the weight ``upper``."""

    lower: Integer
    upper: Integer
    word: SageVector

    def __repr__(self) -> str:
        """
        Give the bounds, without the word.

        EXAMPLES::

            sage: distance_bounds(codes.HammingCode(GF(2), 3))
            Minimum distance 3
        """
        if self.lower == self.upper:
            return f"Minimum distance {self.lower}"
        return f"Minimum distance from {self.lower} to {self.upper}"

    def __reduce__(self) -> Reduction:
        """
        Store the three values.

        EXAMPLES::

            sage: bounds = distance_bounds(codes.HammingCode(GF(2), 3)); loads(dumps(bounds)) == bounds
            True
        """
        return reduction(DistanceBounds, **self._asdict())


def _measured(code: SageCode) -> Operations:
    """
    Return a code of this package with these words and this metric: if possible, one that has a designed distance.

    EXAMPLES::

        sage: from sage_codes.distance import _measured
        sage: _measured(codes.BCHCode(GF(2), 15, 5))._least_distance_
        5
    """
    if isinstance(code, Operations):
        return code
    if not isinstance(code, AbstractLinearCode | AbstractLinearRankMetricCode):
        raise TypeError(
            f"code must be a code of sage_codes, or a linear code of Sage's, not {brief(code)}"
        )
    if (found := measured_twin(code)) is not None:
        return found
    if isinstance(code, AbstractLinearCode):
        return LinearHammingCode(code)
    return LinearSumRankCode(code, code.sub_field(), [code.length()])


def distance_bounds(
    code: SageCode,
    seconds: SageNumber = None,
    executor: object = None,
    progress: bool | None = None,
    outside: object = None,
) -> DistanceBounds:
    """
    Search for the minimum distance until it is known, the time is up, or you press Ctrl-C.

    No limit on the work applies. A search that is long also tries random words, which lower the upper bound. A second
    call on a code of this package goes on from where the first ended.

    INPUT:

    - ``code`` -- a finite code of this package, or one of Sage's in the Hamming or the rank metric
    - ``seconds`` -- the time after which to return; by default none
    - ``executor`` -- a ``concurrent.futures`` executor or a Dask client; a search that ends gives the same result without it
    - ``progress`` -- whether to show a bar; by default in terminals and notebooks
    - ``outside`` -- a proper subcode, or its generators; the bounds are then on the least weight of the other codewords

    OUTPUT: a named tuple. The distance is at least ``lower``, and ``word`` is a codeword of the weight ``upper``. The
    zero code has no such word, and gets ``None``.

    EXAMPLES::

        sage: C = codes.BCHCode(GF(2), 63, 10); bounds = distance_bounds(C)
        sage: bounds.lower, bounds.upper, bounds.word in C
        (11, 11, True)
        sage: bounds = distance_bounds(codes.random_linear_code(GF(2), 400, 200), seconds=1/2)
        sage: 4 <= bounds.lower < bounds.upper == bounds.word.hamming_weight() < 80
        True
    """
    started = monotonic()
    if seconds is not None and seconds is not Infinity:
        if isinstance(seconds, bool) or not isinstance(seconds, Real | Rational):
            raise TypeError(f"seconds must be a number, not {brief(seconds)}")
        if not float(seconds) >= 0:
            raise ValueError(f"seconds must be at least 0, not {seconds}")
    own = _measured(code)
    if outside is None and not own.dimension():
        return DistanceBounds(own.minimum_distance(), own.minimum_distance(), None)
    searched, search = own._search_(outside)
    left = inf if seconds is None else float(seconds) - (monotonic() - started)
    runner = Runner(searched, executor, progress, left)
    try:
        search.run(runner, allowed=inf)
    except (KeyboardInterrupt, TimeoutError):
        pass
    except BaseException as error:
        if not is_lost_worker(error):
            raise
        warnings.warn(
            f"the search is incomplete: a worker was lost ({error!r})", RuntimeWarning, stacklevel=2
        )
    lower = max(search.lower, own._least_distance_)
    return DistanceBounds(Integer(lower), Integer(search.upper), own._space_.frozen(search.word))
