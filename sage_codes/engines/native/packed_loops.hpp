// The loops that weigh packed words, one in each lane of a register.
//
// packing.hpp includes this once for each instruction set. It first defines the register type
// Lanes, count_bits, and the attribute SAGE_CODES_LANES.

constexpr size_t lanes = sizeof(Lanes) / 8;

SAGE_CODES_LANES inline Lanes load(const u64* from) {
    Lanes x;
    std::memcpy(&x, from, sizeof x);
    return x;
}

// Whether the subtraction that gave any lane had a borrow.
SAGE_CODES_LANES inline bool any_negative(Lanes x) {
    u64 all = 0;
    for (size_t i = 0; i < lanes; i++) all |= x[i];
    return all >> 63;
}

// Two symbols differ where any of their planes do, so no subtraction is needed. With Planes, a
// word is so many planes of one limb, and the loops over its limbs and its depth fall away.
// Folded limbs pass each difference on to the later depths by shifts.
template <size_t Planes, bool Folded>
SAGE_CODES_LANES bool weigh_nested_words(const NestedShape& shape, const Batch& batch) {
    const size_t limbs = Planes ? 1 : shape.limbs, depth = Planes ? 1 : shape.depth;
    const size_t planes = Planes ? Planes : shape.planes, stride = batch.stride,
                 count = batch.count;
    const u64 *const first = batch.word, *const table = batch.table, bound = batch.bound;
    const u64* const shifts = shape.shifts.data();
    const size_t side = shape.side, bits = shape.used;
    u64* __restrict const keys = batch.keys;
    Lanes below = {};
    for (size_t i = 0; i < count; i += 4 * lanes) {
        const u64 *word = first, *entry = table + i;
        Lanes total[4] = {};
        for (size_t l = 0; l < limbs; l++) {
            Lanes used[4] = {};  // the blocks that are not zero so far
            for (size_t j = 0; j < depth; j++) {
                for (size_t p = 0; p < planes; p++, word++, entry += stride) {
#pragma GCC unroll 4
                    for (size_t u = 0; u < 4; u++) used[u] |= load(entry + u * lanes) ^ *word;
                }
                for (size_t by = side; Folded && by < bits; by *= 2) {
#pragma GCC unroll 4
                    for (size_t u = 0; u < 4; u++) used[u] |= used[u] << by;
                }
#pragma GCC unroll 4
                for (size_t u = 0; u < 4; u++)
                    total[u] += Folded ? count_bits(used[u] << (64 - bits))
                                       : count_bits(used[u]) << (Planes ? 0 : shifts[j]);
            }
        }
#pragma GCC unroll 4
        for (size_t u = 0; u < 4; u++) {
            std::memcpy(keys + i + u * lanes, &total[u], sizeof(Lanes));
            below |= total[u] - bound;
        }
    }
    return any_negative(below);
}

SAGE_CODES_LANES inline bool weigh_nested(const NestedShape& shape, const Batch& batch) {
    const bool flat = shape.limbs == 1 && shape.depth == 1 && !shape.shifts[0];
    if (shape.side < 64)
        return flat && shape.planes == 1 ? weigh_nested_words<1, true>(shape, batch)
                                         : weigh_nested_words<0, true>(shape, batch);
    if (flat && shape.planes == 1) return weigh_nested_words<1, false>(shape, batch);
    if (flat && shape.planes == 2) return weigh_nested_words<2, false>(shape, batch);
    return weigh_nested_words<0, false>(shape, batch);
}

// With Planes, a word is one limb of two depths, as over Z/4.
template <size_t Planes>
SAGE_CODES_LANES bool weigh_level_words(const NestedShape& shape, const Limbs& steps,
                                        const Batch& batch) {
    const size_t limbs = Planes ? 1 : shape.limbs, depth = Planes ? 2 : shape.depth;
    const size_t planes = Planes ? Planes : shape.planes, stride = batch.stride;
    const u64 *const step = steps.data(), bound = batch.bound;
    u64* __restrict const keys = batch.keys;
    Lanes below = {};
    for (size_t i = 0, count = batch.count; i < count; i += lanes) {
        const u64 *word = batch.word, *entry = batch.table + i;
        Lanes total = {};
        for (size_t l = 0; l < limbs; l++) {
            Lanes used = {};
            for (size_t j = 0; j < depth; j++) {
                for (size_t p = 0; p < planes; p++, entry += stride) used |= load(entry) ^ *word++;
                total += count_bits(used) * step[j];
            }
        }
        std::memcpy(keys + i, &total, sizeof total);
        below |= total - bound;
    }
    return any_negative(below);
}

SAGE_CODES_LANES inline bool weigh_levels(const NestedShape& shape, const Limbs& steps,
                                          const Batch& batch) {
    return shape.limbs == 1 && shape.depth == 2 && shape.planes == 2
               ? weigh_level_words<2>(shape, steps, batch)
               : weigh_level_words<0>(shape, steps, batch);
}

// One plane of a subtraction, which passes its borrow on.
SAGE_CODES_LANES inline Lanes subtract(Lanes a, Lanes b, Lanes& borrow) {
    const Lanes difference = a ^ b ^ borrow;
    borrow = (~a & (b | borrow)) | (b & borrow);
    return difference;
}

// The Lee weight of x - y is the smaller of d = |x - y| and N - d, which are found plane by plane.
template <size_t Planes>
SAGE_CODES_LANES bool weigh_lee_words(const NestedShape& shape, u64 N, const Limbs& values,
                                      const Batch& batch) {
    const size_t planes = Planes ? Planes : shape.planes;
    Lanes below = {}, d[Planes ? Planes : 32], other[Planes ? Planes : 32];
    for (size_t i = 0; i < batch.count; i += lanes) {
        const u64 *word = batch.word, *entry = batch.table + i;
        Lanes total = {};
        for (size_t l = 0; l < shape.limbs; l++) {
            Lanes negative = {}, seen = {}, borrow = {}, smaller = {};
            for (size_t p = 0; p < planes; p++, entry += batch.stride)
                d[p] = subtract(load(entry), Lanes{} + *word++, negative);
            for (size_t p = 0; p < planes; p++) {  // a negation flips the bits above the lowest 1
                d[p] ^= negative & seen, seen |= d[p];
                other[p] = subtract(Lanes{} - (N >> p & 1), d[p], borrow);
                subtract(other[p], d[p], smaller);
            }
            for (size_t p = 0; p < planes; p++) d[p] ^= (d[p] ^ other[p]) & smaller;
            for (size_t p = 0; values.empty() && p < planes; p++) total += count_bits(d[p]) << p;
            for (size_t c = 1; c <= values.size(); c++) {
                Lanes differs = {};
                for (size_t p = 0; p < planes; p++) differs |= d[p] ^ -u64(c >> p & 1);
                total += count_bits(~differs) * values[c - 1];
            }
        }
        std::memcpy(batch.keys + i, &total, sizeof total);
        below |= total - batch.bound;
    }
    return any_negative(below);
}

SAGE_CODES_LANES inline bool weigh_lee(const NestedShape& shape, u64 N, const Limbs& values,
                                       const Batch& batch) {
    if (shape.planes == 3) return weigh_lee_words<3>(shape, N, values, batch);
    if (shape.planes == 4) return weigh_lee_words<4>(shape, N, values, batch);
    return weigh_lee_words<0>(shape, N, values, batch);
}

// Gaussian elimination over GF(2), on the lowest bit of each row in turn, without a branch.
SAGE_CODES_LANES inline bool weigh_ranks(const RankShape& shape, const Batch& batch) {
    Lanes below = {}, rows[64];
    for (size_t i = 0; i < batch.count; i += lanes) {
        const u64 *word = batch.word, *entry = batch.table + i, *shift = shape.shifts.data();
        Lanes total = {};
        for (const size_t height : shape.heights) {
            Lanes rank = {};
            for (size_t r = 0; r < height; r++, entry += batch.stride)
                rows[r] = load(entry) ^ *word++;
            for (size_t r = 0; r < height; r++) {
                const Lanes row = rows[r], pivot = row & -row;
                rank -= (Lanes)(row != 0);
                for (size_t s = r + 1; s < height; s++)
                    rows[s] ^= row & (Lanes)((rows[s] & pivot) != 0);
            }
            if (shape.shifts.empty()) total += rank;
            else
                for (size_t j = 0; j < height; j++) total += ((Lanes)(rank > j) & 1) << *shift++;
        }
        std::memcpy(batch.keys + i, &total, sizeof total);
        below |= total - batch.bound;
    }
    return any_negative(below);
}

constexpr Loops loops = {weigh_nested, weigh_levels, weigh_lee, weigh_ranks};

#undef SAGE_CODES_LANES
