// The packing for each metric, and the searches on packed words.
#include "collisions.hpp"
#include "packed_words.hpp"
#include "short_search.hpp"

namespace sage_codes {

Packing* make_nested_packing(u64 modulus, size_t blocks, size_t digits, const Limbs& shifts,
                             size_t register_bits) {
    return new NestedPacking(modulus, blocks, digits, shifts, register_bits);
}

Packing* make_level_packing(u64 modulus, size_t length, size_t digits, const Limbs& values,
                            size_t register_bits) {
    return new LevelPacking(modulus, length, digits, values, register_bits);
}

Packing* make_lee_packing(u64 modulus, size_t length, const Limbs& values, size_t register_bits) {
    return new LeePacking(modulus, length, values, register_bits);
}

Packing* make_rank_packing(u64 p, size_t q, const Limbs& sums, const Limbs& products,
                           const Limbs& heights, const Limbs& widths, const Limbs& shifts,
                           size_t register_bits) {
    if (q == 2 && std::all_of(widths.begin(), widths.end(), [](u64 width) { return width <= 64; }))
        return new BitRankPacking(heights, widths, shifts, register_bits);
    return new ByteRankPacking(p, q, sums, products, heights, widths, shifts);
}

AnyPackedWords* make_packed_words(Packing* given, size_t labels) {
    std::unique_ptr<const Packing> packing(given);
    if (labels) packing = std::make_unique<LabelledPacking>(std::move(packing), labels);
    return new PackedWords(std::move(packing));
}

AnyShortSearch* make_short_search(Packing* packing, const ShortAlphabet& alphabet) {
    return new ShortSearch(std::unique_ptr<const Packing>(packing), alphabet);
}

AnyCollisions* make_collisions(const Limbs& digits, u64 p, size_t m, size_t checks, size_t labels) {
    return new Collisions(digits, p, m, checks, labels);
}

}  // namespace sage_codes
