// Gaussian elimination, and the search for dependent columns of a parity-check matrix.
//
// Both work on the rows of a `Vectors` type: a field's own values, or bits packed into limbs.
#pragma once

#include "hits.hpp"
#include "share.hpp"

namespace sage_codes {

template <class F>
struct FieldVectors {
    using T = typename F::T;  // of the array that holds a vector
    using Scalar = T;
    const F& field;
    const size_t length, size = length;  // the entries of a vector, and its size in T

    Scalar at(const T* v, size_t i) const { return v[i]; }
    size_t leading(const T* v) const {
        return std::find_if(v, v + size, [](const T& x) { return x != 0; }) - v;
    }
    void add(T* y, Scalar c, const T* x) const { field.axpy(y, c, x, size); }
    // Make entry i, before which v is zero, one.
    void normalize(T* v, size_t i) const {
        const T c = field.inv(v[i]);
        for (; i < size; i++) v[i] = field.mul(v[i], c);
    }
    // Cancel entry i of y by such a normalized x.
    void cancel(T* y, const T* x, size_t i) const {
        if (y[i]) field.axpy(y + i, field.neg(y[i]), x + i, size - i);
    }
};

struct BitVectors {
    using T = u64;
    using Scalar = u64;
    const size_t length, size = (length + 63) / 64;

    Scalar at(const T* v, size_t i) const { return v[i / 64] >> i % 64 & 1; }
    size_t leading(const T* v) const {
        for (size_t l = 0; l < size; l++)
            if (v[l]) return 64 * l + __builtin_ctzll(v[l]);
        return length;
    }
    void add(T* y, Scalar c, const T* x) const {
        for (size_t l = 0, n = size; l < n; l++) y[l] ^= x[l] & -c;
    }
    void normalize(T*, size_t) const {}
    void cancel(T* y, const T* x, size_t i) const {
        if (size == 1) *y ^= *x & -(*y >> i & 1);
        else if (at(y, i)) add(y, 1, x);
    }

    Limbs pack(const Limbs& entries) const {
        const size_t count = row_count(entries.size(), length);
        Limbs limbs(count * size);
        u64 all = 0;
        for (size_t r = 0; r < count; r++)
            for (size_t l = 0; l < size; l++) {
                const u64* const from = &entries[r * length + 64 * l];
                u64 limb = 0;
                for (size_t i = 0, n = std::min<size_t>(64, length - 64 * l); i < n; i++)
                    limb |= from[i] << i, all |= from[i];
                limbs[r * size + l] = limb;
            }
        require(all < 2, "a symbol is out of range");
        return limbs;
    }
    Limbs unpack(const Limbs& limbs) const {
        Limbs entries(limbs.size() / size * length);
        for (size_t r = 0; r < limbs.size() / size; r++)
            for (size_t i = 0; i < length; i++) entries[r * length + i] = at(&limbs[r * size], i);
        return entries;
    }
};

// The product of two matrices over GF(2), of which the second is packed.
inline Limbs multiply_bits(const Limbs& left, size_t inner, const BitVectors& V, const Limbs& b) {
    const BitVectors U{inner};
    const Limbs a = U.pack(left);
    const size_t rows = a.size() / U.size;
    Limbs product(checked_product(rows, V.size));
    checked_product(rows, V.length);
    for (size_t i = 0; i < rows; i++) {
        for (size_t l = 0; l < U.size; l++)
            for (u64 bits = a[i * U.size + l]; bits; bits &= bits - 1)
                V.add(&product[i * V.size], 1, &b[(64 * l + __builtin_ctzll(bits)) * V.size]);
        spend(b.size());
    }
    return V.unpack(product);
}

// Bring the rows to reduced echelon form, and return its pivots among the first columns.
template <class Vectors>
Limbs row_reduce(const Vectors& V, std::vector<typename Vectors::T>& table, size_t unknowns) {
    const size_t height = row_count(table.size(), V.size);
    require(unknowns <= V.length, "the table has too few columns");
    auto row = [&](size_t i) { return &table[i * V.size]; };
    Limbs pivots;
    for (size_t column = 0; column < unknowns && pivots.size() < height; column++) {
        const size_t top = pivots.size();
        size_t source = top;
        while (source < height && V.at(row(source), column) == 0) source++;
        if (source == height) continue;
        if (source != top) std::swap_ranges(row(top), row(top) + V.size, row(source));
        V.normalize(row(top), column);
        for (size_t i = 0; i < height; i++)
            if (i != top) V.cancel(row(i), row(top), column);
        pivots.push_back(column);
        spend(height * V.size);
    }
    return pivots;
}

// A word lies within a support exactly if the parity checks on that support are dependent. This
// builds the supports depth first, and keeps the elimination of each prefix.
//
// Each position has a group of columns. A step adds one vector to the support of one block, and
// with it that combination of the groups. With no scalars, the vector is the block's next position.
// Otherwise it has a last entry 1, past that of the block's earlier vectors, zeros at their last
// entries, and any scalars elsewhere: so each subspace is met once.
//
// A hit is a support whose last step adds a dependent column. With labels, the same combination of
// the labels must not be zero: then the word lies outside the subcode on which they vanish.
template <class Vectors>
class DependentColumns {
    using T = typename Vectors::T;
    const Vectors& V;
    const std::vector<T>& columns;
    const std::vector<typename Vectors::Scalar>& scalars;  // 0 and 1 first
    const size_t group, step;       // the columns of a position, and their size
    std::vector<size_t> starts{0};  // of the blocks
    Share share;
    Limbs choices{1};  // the powers of the number of scalars that fit a limb
    size_t limit, positions;
    std::vector<T> basis, sums;
    std::vector<size_t> leads, lasts;
    std::vector<u8> is_last;
    Limbs vectors;  // the entries of each step, as indices of scalars
    const size_t labels;
    Hits hits;

    // Where a position is one column, it keeps its reductions by the first 0, 1, ... steps, and the
    // time when it was last used. Most of those steps still stand at its next use.
    std::vector<T> reductions;
    Limbs step_times, column_times, column_depths;
    u64 clock = 0;

    const T* reduced_column(size_t depth, size_t position) {
        size_t d = std::min<size_t>(depth, column_depths[position]);
        while (d && step_times[d - 1] > column_times[position]) d--;
        T* v = &reductions[(position * step_times.size() + d) * step];
        for (; d < depth; d++, v += step) {
            copy(v + step, v);
            V.cancel(v + step, &basis[d * step], leads[d]);
        }
        column_depths[position] = depth, column_times[position] = clock,
        step_times[depth] = ++clock;
        return v;
    }

    void copy(T* to, const T* from) const {
        if (V.size == 1) *to = *from;
        else std::copy_n(from, V.size, to);
    }

    // Add a group to the basis, and return whether that is a hit. A dependent column becomes zero.
    bool push(size_t depth, size_t last, const T* added) {
        const bool kept = !reductions.empty();
        bool is_hit = false;
        for (size_t at = depth * group; at < (depth + 1) * group; at++, added += V.size) {
            T* const v = &basis[at * V.size];
            copy(v, kept ? reduced_column(depth, last) : added);
            for (size_t i = 0; !kept && i < at; i++) V.cancel(v, &basis[i * V.size], leads[i]);
            if ((leads[at] = V.leading(v)) + labels >= V.length) {
                is_hit |= !labels || leads[at] < V.length;
                std::fill_n(v, V.size, T()), leads[at] = 0;
            } else if (at + 1 < limit * group) V.normalize(v, leads[at]);
        }
        return is_hit;
    }

    // A record has `limit` vectors, of which those past the support are zero.
    void record(size_t depth) {
        hits.take([&] {
            Limbs& found = hits.found;
            const size_t start = found.size();
            found.insert(found.end(), vectors.begin(), vectors.begin() + (depth + 1) * positions);
            for (size_t d = 0; d <= depth; d++) found[start + d * positions + lasts[d]] = 1;
            found.resize(start + vectors.size());
        });
        if (!hits.listed) limit = depth;
    }

    void take(size_t depth, size_t block, size_t last, const T* added) {
        if (!share.takes(depth)) return;
        spend(depth * group * step);
        lasts[depth] = last;
        // Several shares pass through a node above the last cut, and only one may list it.
        if (push(depth, last, added) && (!hits.listed || share.is_first_below(depth)))
            record(depth);
        if (depth + 1 < limit) {
            is_last[last] = true;
            visit(depth + 1, block, last + 1);
            is_last[last] = false;
        }
    }

    // Choose the entries from this position on, up to the last one. So many of them are free.
    void choose(size_t depth, size_t block, size_t at, size_t last, size_t free, const T* sum) {
        if (!free) return take(depth, block, last, sum);
        if (free < choices.size() && share.passes(depth, choices[free])) return;
        while (is_last[at]) at++;
        spend(scalars.size() * step);
        T* const next = &sums[(depth * positions + at) * step];
        for (size_t c = 0; c < scalars.size() && depth < limit; c++) {
            std::copy_n(sum, step, next);
            for (size_t i = 0; c && i < step; i += V.size)
                V.add(next + i, scalars[c], &columns[at * step + i]);
            vectors[depth * positions + at] = c;
            choose(depth, block, at + 1, last, free - 1, next);
        }
        vectors[depth * positions + at] = 0;
    }

    void visit(size_t depth, size_t block, size_t from) {
        for (; block + 1 < starts.size() && depth < limit; from = starts[++block])
            for (size_t last = from; last < starts[block + 1] && depth < limit; last++) {
                if (scalars.empty()) {
                    take(depth, block, last, &columns[last * step]);
                    break;
                }
                const size_t free = std::count(&is_last[starts[block]], &is_last[last], 0);
                choose(depth, block, starts[block], last, free, &columns[last * step]);
            }
    }

public:
    DependentColumns(const Vectors& V, const std::vector<T>& columns,
                     const std::vector<typename Vectors::Scalar>& scalars, const Supports& supports)
        : V(V),
          columns(columns),
          scalars(scalars),
          group(supports.group),
          step(checked_product(group, V.size)),
          share(supports.moduli, supports.residues),
          limit(supports.limit),
          positions(row_count(columns.size(), step)),
          labels(supports.labels),
          hits(supports.page) {
        require(labels <= V.length, "the columns are too short for their labels");
        for (u64 length : supports.lengths) {
            require(length <= positions - starts.back() && (scalars.empty() || length <= 64),
                    "a block is too long");
            starts.push_back(starts.back() + length);
        }
        for (u64 next;
             scalars.size() > 1 && !__builtin_mul_overflow(choices.back(), scalars.size(), &next);)
            choices.push_back(next);
        require(limit <= positions && limit <= 4096, "the weight is out of range");
        basis.resize(checked_product(limit, step)), leads.resize(limit * group),
            lasts.resize(limit);
        vectors.resize(checked_product(limit, positions)), is_last.resize(positions);
        sums.resize(scalars.empty() ? 0 : checked_product(vectors.size(), step));
        if (!scalars.empty() || group > 1 || !limit ||
            checked_product(vectors.size(), step) * sizeof(T) > table_bytes)
            return;
        reductions.resize(vectors.size() * step), step_times.resize(limit);
        column_times.resize(positions), column_depths.resize(positions);
        for (size_t p = 0; p < positions; p++)
            copy(&reductions[p * limit * step], &columns[p * step]);
    }

    // The vectors of the hits on the page or, without one, of the first among the smallest.
    Limbs run() {
        return hits.of([&] { visit(0, 0, 0); });
    }
};

}  // namespace sage_codes
