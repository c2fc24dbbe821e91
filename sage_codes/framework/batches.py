"""The declaration that a decoder or a channel can work on arrays of many words."""

from typing import ClassVar

from sage_codes.common.ownership import is_ours


class Batched:
    """
    A class that says in ``_in_batches_`` whether its methods on arrays do all that it does.

    A user's subclass does not inherit that: it may have replaced a method on vectors.
    """

    _in_batches_: ClassVar[bool] = False

    def __init_subclass__(cls) -> None:
        """
        Set ``_in_batches_`` to ``False`` in a user's subclass, unless that sets it itself.

        EXAMPLES::

            sage: class Mine(HRSGaoDecoder): pass
            sage: HRSGaoDecoder._in_batches_, Mine._in_batches_
            (True, False)
        """
        super().__init_subclass__()
        if not is_ours(cls) and "_in_batches_" not in vars(cls):
            cls._in_batches_ = False
