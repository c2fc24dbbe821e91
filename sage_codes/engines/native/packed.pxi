# Packed words, for weights and distances.

cdef class PackedWords:
    """Generators of a group of words, as ``packing.hpp`` lays them out."""

    cdef AnyPackedWords* words

    def __cinit__(self, integers, uint64_t modulus, shape, shifts, size_t register_bits):
        """
        Take the digits of the words. ``shape`` is (blocks, digits of a symbol), or for a rank metric
        (order of the field, its sums, its products, heights, widths).

        EXAMPLES::

            sage: from array import array; from sage_codes.engines.native.kernel import PackedWords
            sage: PackedWords(array("Q", [1, 3]), 3, (2, 1), [0], 512)
            Traceback (most recent call last):
            ...
            ValueError: a digit is out of range
        """
        if len(shape) == 2:
            blocks, digits = shape
            self.words = make_nested_words(limbs(integers), modulus, blocks, digits, shifts, register_bits)
        else:
            q, sums, products, heights, widths = shape
            self.words = make_rank_words(
                limbs(integers), modulus, q, limbs(sums), limbs(products), heights, widths, shifts, register_bits
            )

    def __dealloc__(self):
        del self.words

    def walk(self, orders, size_t offset, size_t inner, uint64_t start, uint64_t stop, bint tally):
        """
        Return pairs (key, count) or, without ``tally``, the least key with its step and its entry of the table.

        EXAMPLES::

            sage: from array import array; from sage_codes.engines.native.kernel import PackedWords
            sage: PackedWords(array("Q", [1, 1, 1, 2]), 3, (2, 1), [0], 512).walk([3], 1, 0, 0, 3, False)
            [1, 1, 0]
        """
        return self.words.walk(orders, offset, inner, start, stop, tally)

    def lightest(self, size_t m, size_t w, size_t tail, moduli, residues, uint64_t bound):
        """
        Return the ``w`` terms of the first among the lightest sums, if that weighs less than the bound.

        EXAMPLES::

            sage: from array import array; from sage_codes.engines.native.kernel import PackedWords
            sage: PackedWords(array("Q", [1, 1, 1, 1]), 3, (2, 1), [0], 512).lightest(1, 2, 1, [], [], 2)
            [1, 5]
        """
        return self.words.lightest(m, w, tail, moduli, residues, bound)
