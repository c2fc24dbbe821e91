// Two ways through the combinations of packed words: all in Gray-code order, and those of few
// terms.
//
// Both keep the sums of the last terms in a table, and weigh it against the negative of the sum of
// the others. So an addition is rare, and the inner loop only compares and counts bits.
#pragma once

#include <memory>
#include <unordered_map>

#include "hits.hpp"
#include "packing.hpp"
#include "share.hpp"

namespace sage_codes {

class PackedWords : public AnyPackedWords {
    static constexpr size_t chunk = 1024;  // the most keys at a time
    const std::unique_ptr<const Packing> packing;
    const size_t size;
    std::vector<Limbs> generators;

    class Table {
        size_t size;
        Limbs limbs;

    public:
        size_t count;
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

    // The search through the sums of multiples of distinct rows that cost w in all, in
    // lexicographic order. A term is row * q + c, where the digits of c combine the generators of
    // that row.
    struct Combinations {
        // The sums of one cost, which complete those that lack so much.
        struct Tails {
            Table table{0, 0};
            std::vector<u32> terms;     // `tail` for each entry, with zeros where it has fewer
            std::vector<size_t> first;  // for each row, the first entry that has no earlier row
        };

        const PackedWords& words;
        const Terms& given;
        const size_t size, q, rows, w, tail, most;
        Share share;
        Hits& hits;
        u64 bound, offset = 0;
        Limbs scalars, leading, multiples, negatives, sums, terms, term_rows;
        std::vector<Tails> tails;
        u64 keys[chunk + overrun];

        Combinations(const PackedWords& words, const Terms& given, size_t w, size_t tail,
                     Share share, Hits& hits, u64 bound)
            : words(words),
              given(given),
              size(words.size),
              q(given.costs.size()),
              rows(given.rows),
              w(w),
              tail(tail),
              most(*std::max_element(given.costs.begin(), given.costs.end())),
              share(share),
              hits(hits),
              bound(bound),
              leading(given.leading),
              multiples(checked_product(rows * q, size)),
              negatives(q),
              sums((w + 1) * size),
              terms(w),
              term_rows(w),
              tails(tail + 1) {
            const u64 p = words.packing->modulus;
            for (size_t j = 0, place = 1; j < given.m; j++, place *= p)
                for (size_t c = place; c < place * p; c++) {
                    negatives[c] = negatives[c % place] + (p - c / place) * place;
                    for (size_t row = 0; row < rows; row++)
                        words.packing->add(multiple(row * q + c), multiple(row * q + c - place),
                                           words.generators[row * given.m + j].data());
                    scalars.push_back(c);
                    spend(rows * size);
                }
            for (Limbs* list : {&scalars, &leading})
                std::stable_sort(list->begin(), list->end(),
                                 [&](u64 a, u64 b) { return given.costs[a] < given.costs[b]; });
            for (size_t cost = tail < most ? 0 : tail + 1 - most; cost <= tail; cost++)
                tabulate(tails[cost], cost);
        }

        u64* multiple(size_t term) { return &multiples[term * size]; }

        // Call back with each next term that leaves a cost which the later rows can reach.
        template <class Call>
        void each_term(const Limbs& choices, size_t from, size_t left, Call call) {
            for (size_t row = from; (rows - row) * most >= left; row++)
                for (const u64 c : choices) {
                    if (given.costs[c] > left) break;
                    const size_t rest = left - given.costs[c];
                    if ((rows - row - 1) * most >= rest) call(row, c, rest);
                }
        }

        void fill(Tails& into, Limbs& found, size_t depth, size_t from, size_t left) {
            u64* const sum = &sums[depth * size];
            if (!left) {
                require(found.size() < size << 22, "the table is too large");
                found.insert(found.end(), sum, sum + size);
                for (size_t i = 0; i < tail; i++) into.terms.push_back(i < depth ? terms[i] : 0);
                into.first.resize(depth ? terms[0] / q + 1 : rows + 1, found.size() / size - 1);
                return spend(size);
            }
            each_term(scalars, from, left, [&](size_t row, u64 c, size_t rest) {
                words.packing->add(sum + size, sum, multiple(terms[depth] = row * q + c));
                fill(into, found, depth + 1, row + 1, rest);
            });
        }

        void tabulate(Tails& into, size_t cost) {
            Limbs found;
            fill(into, found, 0, 0, cost);
            into.table = Table(found.size() / size, size);
            into.first.resize(rows + 1, into.table.count);
            for (size_t i = 0; i < into.table.count; i++) into.table.set(i, &found[i * size]);
        }

        void record(u64 key, size_t depth, const Tails& last, size_t entry) {
            if (!hits.listed) bound = key;
            hits.take([&] {
                Limbs& found = hits.found;
                const auto from = last.terms.begin() + entry * tail;
                const size_t end = found.size() + 1 + w;
                found.push_back(offset);
                found.insert(found.end(), terms.begin(), terms.begin() + depth);
                found.insert(found.end(), from, from + tail);
                found.resize(end);
            });
        }

        // Some rotation of a sum starts in the first row of its first block, and has the longest
        // gap between its rows in that block right after that. Return false only if no such sum has
        // this row next, and then terms of the cost `rest`. Those from the table are not looked at.
        bool may_be_rotated(size_t depth, size_t row, size_t rest) const {
            if (!depth) return row >= given.rotated || row % given.period == 0;
            const size_t first = term_rows[0], end = first + given.period;
            const size_t before = term_rows[depth - 1];
            if (first >= given.rotated || before >= end) return true;
            const size_t gap = (depth > 1 ? term_rows[1] : std::min(row, end)) - first;
            if (row >= end) return end - before <= gap;
            return row - before <= gap && end - row <= gap * (rest + 1);
        }

        void scan(const Tails& last, size_t depth, size_t row) {
            const Table& table = last.table;
            for (size_t at = last.first[row]; at < table.count; at += chunk) {
                const size_t count = std::min(chunk, table.count - at);
                if (words.packing->weigh(
                        {&sums[depth * size], table.at(at), table.count, count, keys, bound}))
                    for (size_t i = 0; i < count; i++)
                        if (keys[i] < bound) record(keys[i], depth, last, at + i);
            }
            spend((table.count - last.first[row]) * size / 16);
        }

        void visit(size_t depth, size_t from, size_t left) {
            u64* const sum = &sums[depth * size];
            each_term(depth ? scalars : leading, from, left, [&](size_t row, u64 c, size_t rest) {
                if (given.rotated && !may_be_rotated(depth, row, rest)) return;
                if (!share.takes(depth) || (rest <= tail && !share.takes_below(depth))) return;
                terms[depth] = row * q + c, term_rows[depth] = row;
                words.packing->add(sum + size, sum, multiple(row * q + negatives[c]));
                if (rest <= tail) scan(tails[rest], depth + 1, row + 1);
                else visit(depth + 1, row + 1, rest);
            });
        }

        void run() {
            const size_t first = rows * given.m, count = words.generators.size() - first;
            if (!count) visit(0, 0, w);
            for (; offset < count; offset++) {
                const Limbs start = words.negative(words.generators[first + offset]);
                std::copy(start.begin(), start.end(), sums.begin());
                visit(0, 0, w);
            }
        }
    };

    // Step s of the Gray code adds generator j, where j counts the trailing zeros of s in the mixed
    // radix of the orders. After s steps, generator j has been added s / P_j - s / P_(j + 1) times,
    // for the place values P.
    // This calls back with the step and the keys of the table, wherever one may be below the bound.
    template <class Call>
    void each_step(const Limbs& orders, size_t offset, size_t inner, u64 start, u64 stop,
                   const u64& bound, Call call) const {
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
        // The table is in plain order: each digit that changes goes up by 1.
        for (size_t i = 1; i < count; i++) {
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

        for (u64 step = start;;) {
            if (packing->weigh({word.data(), table.at(0), count, count, keys.data(), bound}))
                call(step, keys.data(), count);
            spend(count * size);
            if (++step == stop) return;
            size_t j = inner;
            while (++digits[j] == orders[j]) digits[j++] = 0;
            add(word, moves[j]);
        }
    }

public:
    explicit PackedWords(std::unique_ptr<const Packing> given)
        : packing(std::move(given)), size(packing->size) {}

    void append(const Limbs& integers) final {
        for (size_t i = 0, count = row_count(integers.size(), packing->entries); i < count; i++) {
            packing->pack(&integers[i * packing->entries], generators.emplace_back(size).data());
            spend(packing->entries);
        }
    }

    Limbs walk(const Limbs& orders, size_t offset, size_t inner, u64 start, u64 stop,
               bool tally) override {
        Tally counts(tally ? packing->largest : 0);
        Limbs lightest{packing->largest + 1, 0, 0};
        u64 bound = lightest[0];
        each_step(orders, offset, inner, start, stop, bound,
                  [&](u64 step, u64* keys, size_t count) {
                      if (tally) return counts.take(keys, count);
                      for (size_t i = 0; i < count; i++)
                          if (keys[i] && keys[i] < bound) lightest = {bound = keys[i], step, i};
                  });
        return tally ? counts.pairs() : lightest;
    }

    Limbs light_steps(const Limbs& orders, size_t offset, size_t inner, u64 start, u64 stop,
                      u64 bound, Page page) override {
        Hits hits(page);
        bound = std::min(bound, packing->largest + 1);
        auto list = [&](u64 step, u64* keys, size_t count) {
            for (size_t i = 0; i < count; i++)
                if (keys[i] && keys[i] < bound)
                    hits.take([&] { hits.found.insert(hits.found.end(), {step, i}); });
        };
        return hits.of([&] { each_step(orders, offset, inner, start, stop, bound, list); });
    }

    Limbs light_sums(const Terms& terms, size_t w, size_t tail, const Limbs& moduli,
                     const Limbs& residues, u64 bound, Page page) override {
        size_t q = 1;
        for (size_t j = 0; j < terms.m; j++) q = checked_product(q, packing->modulus);
        require(terms.m && terms.costs.size() == q, "each scalar must have a cost");
        require(checked_product(terms.rows, terms.m) <= generators.size(), "too few generators");
        require(!(checked_product(terms.rows, q) >> 32), "the rows have too many multiples");
        for (size_t c = 0; c < q; c++)
            require(!c == !terms.costs[c] && terms.costs[c] <= 4096, "a cost is out of range");
        for (const u64 c : terms.leading) require(0 < c && c < q, "a scalar is out of range");
        require(tail < w && w <= 4096, "the number of terms is out of range");
        require(terms.period && terms.period <= 1 << 30 && terms.rotated <= terms.rows &&
                    terms.rotated % terms.period == 0,
                "the rotated rows are not whole blocks");
        Hits hits(page);
        Combinations search(*this, terms, w, tail, Share(moduli, residues), hits,
                            std::min(bound, packing->largest + 1));
        return hits.of([&] { search.run(); });
    }
};

}  // namespace sage_codes
