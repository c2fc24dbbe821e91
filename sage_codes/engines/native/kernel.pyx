# cython: language_level=3, auto_pickle=False
r"""
The binding of the compiled kernel

Arrays are contiguous buffers of 64-bit integers, and results are bytearrays of the same.
A symbol is the integer whose digits in base `p` are its coefficients. Above `2^{64}` it
takes two limbs, and above `2^{128}` four, the low one first. The kernel checks every length and range.
Nothing here is linked with Sage, so one build serves every Sage.
"""

from cpython.buffer cimport PyBUF_C_CONTIGUOUS, PyBUF_WRITABLE, PyBuffer_Release, PyObject_GetBuffer
from cpython.bytearray cimport PyByteArray_FromStringAndSize
from libc.stdint cimport uint8_t, uint16_t, uint64_t
from libc.string cimport memcpy
from libcpp.vector cimport vector

ctypedef vector[uint64_t] Limbs

cdef extern from "Python.h":
    int PyErr_CheckSignals() noexcept

cdef extern from "kernel.hpp" namespace "sage_codes":
    int (*poll_signals)() noexcept

    cdef cppclass AnyCode:
        Limbs evaluate(Limbs&) except +
        Limbs interpolate(Limbs&) except +
        Limbs decode(Limbs&, Limbs&, Limbs&, vector[uint8_t]&) except +
        Limbs decode_together(Limbs&, size_t, bint, size_t, vector[uint8_t]&) except +

    cdef struct Symbols:
        void* data
        size_t bytes, width, below

    cdef struct CutOffs:
        size_t product, steps, tree, transform, spread, leaf

    cdef cppclass AnyMatrix:
        Limbs multiply(Limbs&) except +
        void fill(Symbols, size_t, Limbs, Limbs, Symbols) except +

    cdef cppclass AnyResidueCode:
        size_t domain_size()
        size_t direct_terms()
        Limbs evaluate(Limbs&) except +
        Limbs interpolate(Limbs&) except +
        Limbs messages(Limbs&) except +
        Limbs syndromes(Limbs&, Limbs&) except +
        vector[uint8_t] correct(Symbols, Symbols, Limbs&) except +
        vector[uint8_t] correct_together(Symbols, Symbols, Limbs&, size_t, size_t) except +
        Limbs power(Limbs&, size_t, size_t, vector[uint8_t]&) except +
        Limbs roots_through(Limbs&, Limbs&, Limbs&, size_t, size_t) except +

    cdef cppclass AnyGridCode:
        Limbs correct(Limbs&, Limbs&) except +

    cdef struct Page:
        uint64_t skip, room

    cdef cppclass Supports:
        Limbs lengths, moduli, residues
        size_t group, limit, labels
        Page page

    cdef cppclass AnyField:
        const char* instructions()
        Limbs combine(char, Limbs&, Limbs&) except +
        Limbs series_products(Limbs, Limbs, size_t) except +
        Limbs frobenius(Limbs&, Limbs&) except +
        Limbs matmul(Limbs&, Limbs&, size_t) except +
        Limbs row_reduce(Limbs&, size_t, size_t, Limbs&) except +
        Limbs matrix_ranks(Limbs&, size_t, size_t) except +
        Limbs dependent_columns(Limbs&, size_t, Limbs&, Supports&) except +
        Limbs ranks(Limbs&, size_t, size_t) except +
        Limbs berlekamp_massey(Limbs&, size_t) except +
        Limbs run_register(Limbs&, Limbs&, size_t, size_t) except +
        Limbs linear_interpolation(Limbs&, Limbs&, size_t, size_t, size_t) except +
        Limbs roots(Limbs&, size_t, size_t) except +
        AnyMatrix* matrix(Limbs&, size_t) except +
        AnyCode* code(Limbs&, Limbs&, size_t, size_t) except +
        AnyResidueCode* residue_code(Limbs&, size_t, size_t, CutOffs) except +
        AnyGridCode* grid_code(Limbs&, Limbs&, Limbs&, size_t, CutOffs) except +

    cdef cppclass AnyRingCode:
        Limbs evaluate(Limbs&) except +
        Limbs interpolate(Limbs&) except +
        Limbs dual_multipliers() except +
        Limbs correct(Limbs&, Limbs&, vector[uint8_t]&) except +

    cdef cppclass AnyRing:
        Limbs multiply(Limbs&, Limbs&) except +
        Limbs invert(Limbs&) except +
        Limbs matmul(Limbs&, Limbs&, size_t) except +
        AnyRingCode* code(Limbs&, size_t, CutOffs) except +

    cdef cppclass Terms:
        size_t rows, m, period, rotated
        Limbs costs, leading

    cdef cppclass AnyPackedWords:
        void append(Limbs&) except +
        Limbs walk(Limbs, size_t, size_t, uint64_t, uint64_t, bint) except +
        Limbs light_steps(Limbs, size_t, size_t, uint64_t, uint64_t, uint64_t, Page) except +
        Limbs light_sums(Terms&, size_t, size_t, Limbs, Limbs, uint64_t, Page) except +

    cdef cppclass Halves:
        size_t left, right, expected, capacity
        Limbs digits, moduli, residues

    cdef cppclass AnyCollisions:
        Limbs words(Halves&, Page) except +

    cdef cppclass ShortAlphabet:
        Limbs digits, products, weights, units, leading

    cdef struct ShortGoal:
        uint64_t reject, enough
        double work

    cdef cppclass AnyShortSearch:
        Limbs distances(const uint16_t*, size_t, size_t, ShortGoal) except +

    cdef cppclass Packing:
        pass

    Packing* make_nested_packing(uint64_t, size_t, size_t, Limbs, size_t) except +
    Packing* make_level_packing(uint64_t, size_t, size_t, Limbs, size_t) except +
    Packing* make_lee_packing(uint64_t, size_t, Limbs, size_t) except +
    Packing* make_rank_packing(uint64_t, size_t, Limbs&, Limbs&, Limbs, Limbs, Limbs, size_t) except +
    AnyPackedWords* make_packed_words(Packing*, size_t) except +
    AnyShortSearch* make_short_search(Packing*, ShortAlphabet&) except +
    AnyCollisions* make_collisions(Limbs&, uint64_t, size_t, size_t, size_t) except +
    AnyField* make_field(Limbs&, Limbs&, bint) except +
    AnyRing* make_ring(AnyField&, Limbs&, size_t, Limbs&, bint) except +

poll_signals = PyErr_CheckSignals


cdef Limbs limbs(array) except *:
    cdef Py_buffer view
    cdef Limbs result
    PyObject_GetBuffer(array, &view, PyBUF_C_CONTIGUOUS)
    try:
        if view.len % 8 or (view.itemsize % 8 and view.itemsize != 1):
            raise ValueError("the array does not hold 64-bit integers")
        result.resize(view.len // 8)
        if view.len:
            memcpy(result.data(), view.buf, view.len)
    finally:
        PyBuffer_Release(&view)
    return result


cdef bytearray wrap(const Limbs& values):
    return PyByteArray_FromStringAndSize(<const char*>values.data(), 8 * values.size())


cdef bytearray wrap_flags(const vector[uint8_t]& flags):
    return PyByteArray_FromStringAndSize(<const char*>flags.data(), flags.size())


cdef CutOffs read_cut_offs(cut_offs) except *:
    cdef CutOffs cut
    cut.product, cut.steps, cut.tree, cut.transform, cut.spread, cut.leaf = cut_offs
    return cut


cdef Page read_page(page) except *:
    cdef Page result
    result.skip, result.room = page
    return result


include "elements.pxi"
include "field.pxi"
include "skew.pxi"
include "commutative.pxi"
include "rings.pxi"
include "packed.pxi"
