// Words of a given weight from the columns of a parity-check matrix, by meeting in the middle.
//
// The first a symbols of a codeword have the same syndrome as the negative of its last b. A
// boundary sweeps through the positions. The sums of a columns to its left go into a hash table,
// and the sums of b columns that start at it are looked up there. So each word is met once.
//
// The table knows a syndrome by its key: as many random linear forms of it as fit a limb. One call
// takes the sums of one class, whose keys start with given digits. That bounds its memory.
#pragma once

#include "hits.hpp"
#include "packing.hpp"
#include "share.hpp"

namespace sage_codes {

// Digits modulo p in one limb. For an odd p each has a spare bit, which takes the carry.
class Keys {
    const u64 p;
    u64 ones = 0;

public:
    const size_t width, digits;

    explicit Keys(u64 p) : p(p), width(p == 2 ? 1 : ceiling_log(p) + 1), digits(64 / width) {
        for (size_t d = 0; d < digits; d++) ones |= u64(1) << d * width;
    }

    u64 add(u64 x, u64 y) const {
        if (p == 2) return x ^ y;
        const u64 sum = x + y, top = width - 1;
        return sum - ((sum + ((u64(1) << top) - p) * ones) >> top & ones) * p;
    }

    u64 subtract(u64 x, u64 y) const { return p == 2 ? x ^ y : add(x, add(p * ones - y, 0)); }

    u64 pack(const u64* given, size_t count) const {
        u64 key = 0;
        for (size_t d = 0; d < count; d++) {
            require(given[d] < p, "a digit is out of range");
            key |= given[d] << d * width;
        }
        return key;
    }
};

// A term is position * q + c, for the multiple of a column by the scalar with the integer c.
class Collisions : public AnyCollisions {
    const NestedPacking checks, labels;
    const Keys keys;
    const size_t size;
    size_t n, q = 1;
    Limbs key_of, syndromes;  // of each term, with the labels after the checks

    // The left sums. A bit for each hash value turns most lookups away within the cache.
    class Table {
        struct Entry {
            u64 key;
            u32 next;
        };
        const size_t a, shift;
        Limbs filter;
        std::vector<u32> heads, terms;
        std::vector<Entry> entries{1};  // the index 0 ends a chain

        u64 hash(u64 key) const { return key * 0x9e3779b97f4a7c15 >> shift; }

    public:
        Table(size_t a, size_t expected)
            : a(a),
              shift(60 - ceiling_log(std::max<size_t>(expected, 4))),
              filter(size_t(1) << (58 - shift)),
              heads(4 * filter.size()),
              terms(a) {}

        void insert(u64 key, const u32* given) {
            const u64 h = hash(key);
            filter[h / 64] |= u64(1) << h % 64;
            entries.push_back({key, heads[h / 16]});
            heads[h / 16] = u32(entries.size() - 1);
            for (size_t i = 0; i < a; i++) terms.push_back(given[i]);
        }

        // Call back with the terms of each sum that has this key, the latest first.
        template <class Call>
        void each(u64 key, Call call) const {
            const u64 h = hash(key);
            if (__builtin_expect(filter[h / 64] >> h % 64 & 1, 0))
                for (u32 i = heads[h / 16]; i; i = entries[i].next)
                    if (entries[i].key == key) call(terms.data() + i * a);
        }
    };

    struct Sweep {
        struct Last {
            u64 key;
            u32 term;
        };
        const Collisions& columns;
        const Keys keys;
        const size_t n, q, a, b;
        const u64 mask, wanted, bucket_mask;  // the class: key & mask == wanted
        Hits& hits;
        // All terms, by the first digits of their keys and then in order. So the last term of a
        // sum comes from one bucket.
        std::vector<Last> lasts;
        std::vector<u32> starts, left, right;
        Limbs sums;

        Sweep(const Collisions& columns, const Halves& halves, Hits& hits)
            : columns(columns),
              keys(columns.keys),
              n(columns.n),
              q(columns.q),
              a(halves.left),
              b(halves.right),
              mask((u64(1) << halves.digits.size() * keys.width) - 1),
              wanted(keys.pack(halves.digits.data(), halves.digits.size())),
              bucket_mask(mask & 0xffff),
              hits(hits),
              lasts(n * (q - 1)),
              starts(bucket_mask + 3),
              left(a),
              right(b),
              sums(2 * columns.size) {
            const Limbs& key_of = columns.key_of;
            for (size_t t = 0; t < n * q; t++) starts[(key_of[t] & bucket_mask) + 2] += t % q > 0;
            for (size_t i = 2; i < starts.size(); i++) starts[i] += starts[i - 1];
            for (size_t t = 0; t < n * q; t++)
                if (t % q) lasts[starts[(key_of[t] & bucket_mask) + 1]++] = {key_of[t], u32(t)};
        }

        // Complete the first `depth` terms to the sums of the class: with later positions on the
        // right, and with earlier ones on the left. Call back with the key of each.
        template <bool Right, class Call>
        void complete(size_t depth, u64 sum, Share& share, Call& call) {
            std::vector<u32>& terms = Right ? right : left;
            const size_t missing = terms.size() - depth, position = terms[depth - 1] / q;
            if (!missing) return (sum & mask) == wanted ? call(sum) : void();
            if (missing > 1) {
                const size_t from = Right ? position + 1 : missing - 1;
                for (size_t i = from; Right ? i + missing <= n : i < position; i++)
                    for (size_t c = 1; c < q; c++)
                        if (share.takes(depth)) {
                            const u64 key = columns.key_of[terms[depth] = u32(i * q + c)];
                            complete<Right>(depth + 1, keys.add(sum, key), share, call);
                        }
                return;
            }
            const u64 bucket = keys.subtract(wanted, sum) & bucket_mask, edge = position * q;
            const Last* const first = lasts.data() + starts[bucket];
            const size_t count = starts[bucket + 1] - starts[bucket];
            size_t i = 0;
            for (; i < count; i++) {
                const Last last = first[Right ? count - 1 - i : i];
                if (Right ? last.term < edge + q : last.term >= edge) break;
                const u64 key = keys.add(sum, last.key);
                if ((key & mask) == wanted) terms[depth] = last.term, call(key);
            }
            spend(i);
        }

        // Equal keys may come from different syndromes. With labels, those must differ.
        void compare(const u32* stored) {
            const size_t size = columns.size, checked = columns.checks.size;
            u64 *const x = sums.data(), *const y = x + size;
            std::fill(sums.begin(), sums.end(), 0);
            for (size_t i = 0; i < a; i++) columns.add(x, x, &columns.syndromes[stored[i] * size]);
            for (const u32 term : right) columns.add(y, y, &columns.syndromes[term * size]);
            spend((a + b) * size);
            if (!std::equal(x, x + checked, y) || (size > checked && std::equal(x, y, y))) return;
            hits.take([&] {
                hits.found.insert(hits.found.end(), stored, stored + a);
                hits.found.insert(hits.found.end(), right.begin(), right.end());
            });
            if (!hits.listed) hits.stop();
        }

        // Sweep with a range of the left sums in the table, and return the number of all.
        u64 run(size_t expected, u64 from, u64 to, Share share) {
            Table table(a, expected);
            Share whole({}, {});
            u64 count = 0;
            auto store = [&](u64 key) {
                if (from <= count && count < to) table.insert(key, left.data());
                count++;
            };
            auto look_up = [&](u64 key) {
                table.each(key, [&](const u32* stored) { compare(stored); });
            };
            if (!a && !wanted) store(0);
            for (size_t boundary = a; boundary + b <= n; boundary++) {
                for (size_t c = 1; a && c < q; c++) {
                    left[0] = u32((boundary - 1) * q + c);
                    complete<false>(1, columns.key_of[left[0]], whole, store);
                }
                right[0] = u32(boundary * q + 1);
                if (share.takes(0)) complete<true>(1, columns.key_of[right[0]], share, look_up);
            }
            return count;
        }
    };

    void add(u64* sum, const u64* x, const u64* y) const {
        add_planes(sum, x, y, size, ceiling_log(checks.modulus), checks.modulus);
    }

public:
    Collisions(const Limbs& digits, u64 p, size_t m, size_t check_digits, size_t label_digits)
        : checks(p, check_digits, 1, {0}, 0),
          labels(p, label_digits, 1, {0}, 0),
          keys(p),
          size(checks.size + labels.size) {
        const size_t width = keys.digits + checks.entries + labels.entries;
        n = row_count(digits.size(), checked_product(m, width));
        for (size_t j = 0; j < m; j++) q = checked_product(q, p);
        require(n && size && checked_product(checked_product(n, q), size) <= size_t(1) << 24,
                "the columns have too many multiples");
        key_of.resize(n * q), syndromes.resize(n * q * size);
        for (size_t i = 0; i < n; i++)
            for (size_t j = 0, place = 1; j < m; j++, place *= p) {
                const u64* const given = &digits[(i * m + j) * width];
                const size_t unit = i * q + place;
                key_of[unit] = keys.pack(given, keys.digits);
                u64* const column = &syndromes[unit * size];
                checks.pack(given + keys.digits, column);
                labels.pack(given + keys.digits + checks.entries, column + checks.size);
                for (size_t t = unit + 1; t < i * q + place * p; t++) {
                    key_of[t] = keys.add(key_of[t - place], key_of[unit]);
                    add(&syndromes[t * size], &syndromes[(t - place) * size], column);
                }
                spend(width + place * p * size);
            }
    }

    Limbs words(const Halves& halves, Page page) override {
        require(0 < halves.right && halves.right <= 64 && halves.left <= 64,
                "the weight is out of range");
        require(halves.digits.size() < keys.digits, "the class has too many digits");
        require(
            0 < halves.capacity && halves.capacity <= 1 << 24 && halves.expected <= halves.capacity,
            "the table is out of range");
        const Share share(halves.moduli, halves.residues);
        Hits hits(page);
        Sweep sweep(*this, halves, hits);
        // Many equal syndromes can make a class larger than the table. It then takes several
        // sweeps.
        return hits.of([&] {
            u64 from = 0, to = halves.capacity;
            while (sweep.run(halves.expected, from, to, share) > to)
                from = to, to += halves.capacity;
        });
    }
};

}  // namespace sage_codes
