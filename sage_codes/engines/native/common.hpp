// Integer types, argument checks and the interrupt poll that the whole kernel shares.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <stdexcept>
#include <vector>

static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__,
              "symbols are read with their low bytes first");

namespace sage_codes {

using std::size_t;
using u8 = std::uint8_t;
using u16 = std::uint16_t;
using u32 = std::uint32_t;
using u64 = std::uint64_t;
using u128 = unsigned __int128;

// Symbols as they cross the boundary: one limb each, or two or four, the low one first.
using Limbs = std::vector<u64>;

inline void require(bool condition, const char* message) {
    if (!condition) throw std::invalid_argument(message);
}

inline size_t checked_product(size_t a, size_t b) {
    size_t product;
    require(!__builtin_mul_overflow(a, b, &product) && product < (size_t(1) << 36),
            "the array is too large");
    return product;
}

// The number of rows of the given width in an array of the given size.
inline size_t row_count(size_t size, size_t width) {
    require(width > 0 && size % width == 0, "the array does not consist of whole rows");
    return size / width;
}

inline size_t round_up(size_t size, size_t unit) { return (size + unit - 1) / unit * unit; }

// The least j with 2^j >= size.
inline unsigned ceiling_log(size_t size) { return size > 1 ? 64 - __builtin_clzll(size - 1) : 0; }

// Tables of symbols are kept up to this size. Longer codes recompute their rows.
constexpr size_t table_bytes = size_t(8) << 20;

// Set by the binding. A nonzero result means that a Python exception is pending.
inline int (*poll_signals)() = nullptr;

// Account for work done, and unwind if the user has interrupted. Callers hold the GIL.
inline void spend(size_t operations) {
    static size_t spent = 0;
    spent += operations + 16;
    if (spent < (size_t(1) << 18)) return;
    spent = 0;
    if (poll_signals && poll_signals()) throw std::runtime_error("interrupted");
}

}  // namespace sage_codes
