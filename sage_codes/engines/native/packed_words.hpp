// Two ways through the combinations of packed words: all in Gray-code order, and those of few
// terms.
//
// Both keep the sums of the last terms in a table, and weigh it against the negative of the sum of
// the others. So an addition is rare, and the inner loop only compares and counts bits.
#pragma once

#include <memory>
#include <unordered_map>

#include "kernel.hpp"
#include "packing.hpp"
#include "share.hpp"

namespace sage_codes {

class PackedWords : public AnyPackedWords {
    static constexpr size_t chunk = 1024;  // the most keys at a time
    const std::unique_ptr<const Packing> packing;
    const size_t size;
    std::vector<Limbs> generators;

    class Table {
        const size_t size;
        Limbs limbs;

    public:
        const size_t count;
        Table(size_t count, size_t size)
            : size(size), limbs(checked_product(count, size) + overrun), count(count) {}
        const u64* at(size_t i) const { return &limbs[i]; }
        void set(size_t i, const u64* word) {
            for (size_t l = 0; l < size; l++) limbs[l * count + i] = word[l];
        }
    };

    void add(Limbs& sum, const Limbs& x) const { packing->add(sum.data(), sum.data(), x.data()); }

    Limbs times(u64 factor, Limbs x) const {
        Limbs sum(size);
        for (; factor; factor >>= 1, add(x, x))
            if (factor & 1) add(sum, x);
        return sum;
    }

    Limbs negative(const Limbs& x) const { return times(packing->modulus - 1, x); }

    // The number of words of each key. Four copies of a short table keep equal keys from waiting
    // for each other.
    class Tally {
        Limbs counts;
        std::unordered_map<u64, u64> sparse;

    public:
        explicit Tally(u64 largest) : counts(largest >> 18 ? 0 : 4 * (largest + 1)) {}

        void take(const u64* keys, size_t count) {
            size_t i = 0;
            if (u64* const c = counts.data()) {
                for (; i + 4 <= count; i += 4)
                    c[4 * keys[i]]++, c[4 * keys[i + 1] + 1]++, c[4 * keys[i + 2] + 2]++,
                        c[4 * keys[i + 3] + 3]++;
                for (; i < count; i++) c[4 * keys[i]]++;
            }
            for (; i < count; i++) sparse[keys[i]]++;
        }

        Limbs pairs() {
            for (size_t i = 0; i < counts.size(); i++)
                if (counts[i]) sparse[i / 4] += counts[i];
            Limbs result;
            for (const auto& [key, count] : sparse) result.insert(result.end(), {key, count});
            return result;
        }
    };

    // The search through the sums of w multiples of distinct rows, in lexicographic order.
    // A term is row * q + c, where the digits of c combine the generators of that row.
    struct Combinations {
        const PackedWords& words;
        const size_t size, q, rows, w, tail;
        Share share;
        u64 bound;
        Limbs multiples, negatives, sums, terms, lightest;
        Table table;
        std::vector<u32> table_terms;
        std::vector<size_t> first;  // for each row, the first entry that has no earlier row
        size_t filled = 0;
        u64 keys[chunk + overrun];

        static size_t table_size(size_t rows, size_t q, size_t tail) {
            size_t count = 1;
            for (size_t i = 0; i < tail; i++)
                count = checked_product(checked_product(count, rows - i) / (i + 1), q - 1);
            return count;
        }

        Combinations(const PackedWords& words, size_t m, size_t q, size_t w, size_t tail,
                     Share share, u64 bound)
            : words(words),
              size(words.size),
              q(q),
              rows(words.generators.size() / m),
              w(w),
              tail(tail),
              share(share),
              bound(bound),
              multiples(checked_product(rows * q, size)),
              negatives(q),
              sums((w + 1) * size),
              terms(w),
              table(table_size(rows, q, tail), size),
              first(rows + 1, table.count) {
            const u64 p = words.packing->modulus;
            for (size_t j = 0, place = 1; j < m; j++, place *= p)
                for (size_t c = place; c < place * p; c++) {
                    negatives[c] = negatives[c % place] + (p - c / place) * place;
                    for (size_t row = 0; row < rows; row++)
                        words.packing->add(multiple(row * q + c), multiple(row * q + c - place),
                                           words.generators[row * m + j].data());
                    spend(rows * size);
                }
            fill(0, 0);
        }

        u64* multiple(size_t term) { return &multiples[term * size]; }

        void fill(size_t depth, size_t from) {
            u64* const sum = &sums[depth * size];
            if (depth == tail) {
                table.set(filled++, sum);
                table_terms.insert(table_terms.end(), terms.begin(), terms.begin() + tail);
                return spend(size);
            }
            for (size_t row = from; row + tail - depth <= rows; row++) {
                if (!depth) first[row] = filled;
                for (size_t c = 1; c < q; c++) {
                    words.packing->add(sum + size, sum, multiple(terms[depth] = row * q + c));
                    fill(depth + 1, row + 1);
                }
            }
        }

        void scan(const u64* word, size_t from) {
            for (size_t at = from; at < table.count; at += chunk) {
                const size_t count = std::min(chunk, table.count - at);
                if (words.packing->weigh({word, table.at(at), table.count, count, keys, bound}))
                    for (size_t i = 0; i < count; i++)
                        if (keys[i] < bound) {
                            bound = keys[i], lightest = terms;
                            std::copy_n(&table_terms[(at + i) * tail], tail, lightest.end() - tail);
                        }
            }
            spend((table.count - from) * size / 16);
        }

        void visit(size_t depth, size_t from) {
            u64* const sum = &sums[depth * size];
            for (size_t row = from; row + w - depth <= rows; row++)
                for (size_t c = 1; c < (depth ? q : 2); c++) {  // up to scalars
                    if (!share.takes(depth)) continue;
                    terms[depth] = row * q + c;
                    words.packing->add(sum + size, sum, multiple(row * q + negatives[c]));
                    if (depth + 1 + tail == w) scan(sum + size, first[row + 1]);
                    else visit(depth + 1, row + 1);
                }
        }
    };

public:
    PackedWords(std::unique_ptr<const Packing> given, const Limbs& integers)
        : packing(std::move(given)), size(packing->size) {
        for (size_t i = 0, count = row_count(integers.size(), packing->entries); i < count; i++) {
            packing->pack(&integers[i * packing->entries], generators.emplace_back(size).data());
            spend(packing->entries);
        }
    }

    // Step s of the Gray code adds generator j, where j counts the trailing zeros of s in the mixed
    // radix of the orders. After s steps, generator j has been added s / P_j - s / P_(j + 1) times,
    // for the place values P.
    Limbs walk(const Limbs& orders, size_t offset, size_t inner, u64 start, u64 stop,
               bool tally) override {
        require(inner <= orders.size() && orders.size() <= generators.size(), "too few generators");
        size_t count = 1;
        u64 steps = 1;
        for (size_t j = 0; j < orders.size(); j++) {
            require(orders[j] > 1 && packing->modulus % orders[j] == 0, "an order is out of range");
            if (j < inner) count = checked_product(count, orders[j]);
            else if (__builtin_mul_overflow(steps, orders[j], &steps)) steps = ~u64(0);
        }
        require(start < stop && stop <= steps, "the steps are out of range");

        Table table(count, size);
        Limbs word(size), digits(orders.size()), keys(count + overrun);
        for (size_t i = 1; i < count;
             i++) {  // in plain order: each digit that changes goes up by 1
            for (size_t j = 0; add(word, generators[j]), ++digits[j] == orders[j]; j++)
                digits[j] = 0;
            table.set(i, word.data());
        }
        word = offset < generators.size() ? negative(generators[offset]) : Limbs(size);
        std::vector<Limbs> moves(inner);
        for (size_t j = inner, rest = start; j < orders.size(); rest /= orders[j++]) {
            digits[j] = rest % orders[j];
            moves.push_back(negative(generators[j]));
            add(word, times((rest - rest / orders[j]) % orders[j], moves[j]));
        }

        Tally counts(tally ? packing->largest : 0);
        Limbs lightest{packing->largest + 1, 0, 0};
        for (u64 step = start;;) {
            const bool light =
                packing->weigh({word.data(), table.at(0), count, count, keys.data(), lightest[0]});
            if (tally) counts.take(keys.data(), count);
            else if (light)
                for (size_t i = 0; i < count; i++)
                    if (keys[i] < lightest[0]) lightest = {keys[i], step, i};
            spend(count * size);
            if (++step == stop) return tally ? counts.pairs() : lightest;
            size_t j = inner;
            while (++digits[j] == orders[j]) digits[j++] = 0;
            add(word, moves[j]);
        }
    }

    Limbs lightest(size_t m, size_t w, size_t tail, const Limbs& moduli, const Limbs& residues,
                   u64 bound) override {
        size_t q = 1;
        const size_t rows = row_count(generators.size(), m);
        for (size_t j = 0; j < m; j++) q = checked_product(q, packing->modulus);
        require(!(checked_product(rows, q) >> 32), "the rows have too many multiples");
        require(0 < tail && tail < w && w <= rows && w <= 4096,
                "the number of terms is out of range");
        Combinations search(*this, m, q, w, tail, Share(moduli, residues),
                            std::min(bound, packing->largest + 1));
        search.visit(0, 0);
        return search.lightest;
    }
};

}  // namespace sage_codes
