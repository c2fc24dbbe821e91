// Which packing serves each metric.
#include "packed_words.hpp"

namespace sage_codes {

AnyPackedWords* make_nested_words(const Limbs& integers, u64 modulus, size_t blocks, size_t digits,
                                  const Limbs& shifts, size_t register_bits) {
    return new PackedWords(
        std::make_unique<NestedPacking>(modulus, blocks, digits, shifts, register_bits), integers);
}

AnyPackedWords* make_level_words(const Limbs& integers, u64 modulus, size_t length, size_t digits,
                                 const Limbs& values, size_t register_bits) {
    return new PackedWords(
        std::make_unique<LevelPacking>(modulus, length, digits, values, register_bits), integers);
}

AnyPackedWords* make_lee_words(const Limbs& integers, u64 modulus, size_t length,
                               const Limbs& values, size_t register_bits) {
    return new PackedWords(std::make_unique<LeePacking>(modulus, length, values, register_bits),
                           integers);
}

AnyPackedWords* make_rank_words(const Limbs& integers, u64 p, size_t q, const Limbs& sums,
                                const Limbs& products, const Limbs& heights, const Limbs& widths,
                                const Limbs& shifts, size_t register_bits) {
    if (q == 2 && std::all_of(widths.begin(), widths.end(), [](u64 width) { return width <= 64; }))
        return new PackedWords(
            std::make_unique<BitRankPacking>(heights, widths, shifts, register_bits), integers);
    return new PackedWords(
        std::make_unique<ByteRankPacking>(p, q, sums, products, heights, widths, shifts), integers);
}

}  // namespace sage_codes
