// The minimum distances of many small codes, each by Brouwer and Zimmermann's method from its
// elimination to its end. The weight adds up the symbols of a field or a commutative ring.
//
// measuring/information_sets.py explains the bound, and measuring/messages.py costs and offsets.
// Level w of a set takes each message of the cost w - 1, plus any multiple of a later row. So
// after the levels up to w, all messages of the cost w or less have been met.
#pragma once

#include <cmath>
#include <memory>

#include "kernel.hpp"
#include "packing.hpp"

namespace sage_codes {

// An alphabet as the search needs it. A pattern has a bit for each plane of a packed symbol.
struct SymbolTables : ShortAlphabet {
    size_t q, m, bits, planes, own_planes, most = 0;  // the last planes hold the symbol itself
    u64 modulus, unit;
    bool is_field;
    Limbs patterns, symbols, negatives, costs, scalars;

    SymbolTables(const ShortAlphabet& given, u64 N)
        : ShortAlphabet(given), q(weights.size()), bits(ceiling_log(N)), modulus(N) {
        m = row_count(products.size(), q), own_planes = m * bits;
        planes = row_count(digits.size(), q) * bits;
        require(m && own_planes <= std::min<size_t>(planes, 16) && planes <= 64 &&
                    std::pow(double(N), m) == q && units.size() == q,
                "the tables do not fit the alphabet");
        patterns.resize(q), symbols.resize(size_t(1) << own_planes), negatives.resize(q);
        for (size_t i = 0; i < digits.size(); i++) {
            require(digits[i] < N, "a digit is out of range");
            patterns[i % q] |= digits[i] << i / q * bits;
        }
        for (const Limbs* list : {&products, &leading})
            for (const u64 c : *list) require(c < q, "a symbol is out of range");
        unit = *std::min_element(weights.begin() + 1, weights.end());
        require(unit && !std::count(leading.begin(), leading.end(), 0), "a symbol weighs nothing");
        for (size_t c = 0, place = 1; c < q; c++) {
            if (c == place * N) place *= N;
            if (c) negatives[c] = negatives[c % place] + (N - c / place) * place;
            if (c) scalars.push_back(c);
            symbols[patterns[c] >> (planes - own_planes)] = c;
            costs.push_back(std::min<u64>(weights[c] / unit, 1 << 20));
            most = std::max<size_t>(most, costs[c]);
        }
        is_field = !std::count(units.begin() + 1, units.end(), 0);
        for (Limbs* list : {&scalars, &leading})
            std::stable_sort(list->begin(), list->end(),
                             [&](u64 a, u64 b) { return costs[a] < costs[b]; });
    }
};

// With Q, the alphabet has so many symbols, at most 4, with digits modulo N, and a word is so many
// Planes of one limb. The loops over those then fall away.
template <size_t Q, u64 N, size_t Planes>
class ShortCodes {
    static constexpr size_t most_levels = 64, most_sets = 32, most_offsets = 4096;

    struct Set {
        Limbs rows;       // the systematic ones, and then those that are zero on the set
        Limbs multiples;  // q for each systematic row
        Limbs table;      // those but 0, and one zero word, in the layout of a Batch
        Limbs offsets;
        size_t rank = 0, lack = 0, done = 0;
        const double* works = nullptr;
        double offset_count = 1;
    };

    const Packing& packing;
    const SymbolTables& alphabet;
    const size_t n, height;
    const ShortGoal goal;
    Set sets[most_sets], tried;
    size_t found_sets = 0, unused = 0;
    Limbs order, cancelling, sums, keys;
    std::vector<u8> is_used;
    u64 upper = 0, seed = 0;
    double spent = 0, spent_on_tries = 0;
    std::vector<std::vector<double>> works_by_rank;

    size_t size() const { return Planes ? Planes : packing.size; }
    size_t planes() const { return Planes ? Planes : alphabet.planes; }
    size_t q() const { return Q ? Q : alphabet.q; }
    u64 modulus() const { return N ? N : alphabet.modulus; }

    void add(u64* sum, const u64* x, const u64* y) const {
        add_planes(sum, x, y, size(), N ? 1 + (N > 2) : alphabet.bits, modulus());
    }

    void copy(u64* to, const u64* from) const { std::memmove(to, from, 8 * size()); }

    u64 at(const u64* word, size_t i) const {
        if constexpr (Q == 2) return *word >> i & 1;
        if constexpr (Q > 2) return (word[Planes - 2] >> i & 1) | (word[Planes - 1] >> i & 1) << 1;
        const u64* const limb = word + i / 64 * planes();
        u64 pattern = 0;
        for (size_t p = 0; p < planes(); p++) pattern |= (limb[p] >> i % 64 & 1) << p;
        return alphabet.symbols[pattern >> (planes() - alphabet.own_planes)];
    }

    template <class Symbol>
    void pack(u64* word, Symbol symbol) const {
        const u64* const patterns = alphabet.patterns.data();
        const size_t count = planes();
        for (size_t start = 0; start < n; start += 64, word += planes()) {
            u64 limb[Planes ? Planes : 64];
            std::fill_n(limb, planes(), 0);
            for (size_t i = std::min(n, start + 64); i-- > start;) {
                const u64 pattern = patterns[symbol(i)];
#pragma GCC unroll 4
                for (size_t p = 0; p < count; p++) limb[p] = 2 * limb[p] + (pattern >> p & 1);
            }
            std::copy_n(limb, planes(), word);
        }
    }

    // With at most 4 symbols, a product gathers one bit of four numbers. Each plane is one of those
    // bits.
    void pack_numbers(u64* word, const u16* numbers) const {
        if (!Q) return pack(word, [&](size_t i) { return numbers[i]; });
        auto gather = [](u64 x) { return (x & 0x0001000100010001) * 0x1000200040008000 >> 60; };
        u64 low = 0, high = 0, four;
        size_t i = 0;
        for (; i + 4 <= n; i += 4) {
            std::memcpy(&four, numbers + i, 8);
            low |= gather(four) << i, high |= gather(four >> 1) << i;
        }
        for (; i < n; i++) low |= u64(numbers[i] & 1) << i, high |= u64(numbers[i] >> 1) << i;
        const u64 one = alphabet.patterns[1], two = Q > 2 ? alphabet.patterns[2] : 0;
        for (size_t p = 0; p < Planes; p++)
            word[p] = (low & -(one >> p & 1)) | (high & -(two >> p & 1));
    }

    void multiply(u64* multiples, const u64* row) const {
        std::fill_n(multiples, size(), 0);
        copy(multiples + size(), row);
        for (size_t j = 0, place = 1; place < q(); j++, place *= modulus()) {
            u64* const unit = multiples + place * size();
            if (j) pack(unit, [&](size_t i) { return alphabet.products[j * q() + at(row, i)]; });
            for (size_t c = 1; c < place * (modulus() - 1); c++)
                add(unit + c * size(), multiples + c * size(), unit);
        }
    }

    // Take the first columns in `order` that have a unit as pivots. Return how many are not used.
    size_t eliminate(Set& set, bool marks) {
        u64 *const rows = set.rows.data(), *const end = rows + height * size();
        // The multiples of the pivot row, and those again by the entry that each cancels.
        u64* __restrict const multiples = sums.data();
        u64* __restrict const cancels = cancelling.data();
        size_t rank = 0, fresh = 0;
        for (size_t next = 0; next < n && rank < height; next++) {
            const size_t column = order[next];
            size_t source = rank;
            while (source < height && !alphabet.units[at(rows + source * size(), column)]) source++;
            if (source == height) continue;
            multiply(multiples, rows + source * size());
            for (const u64* x = multiples; x < multiples + q() * size(); x += size())
                copy(cancels + alphabet.negatives[at(x, column)] * size(), x);
            copy(rows + source * size(), rows + rank * size());
            for (u64* row = rows; row < end; row += size())
                add(row, row, cancels + at(row, column) * size());
            copy(rows + rank++ * size(), cancels + alphabet.negatives[1] * size());
            if (marks) fresh += !is_used[column], is_used[column] = true;
        }
        set.rank = rank, set.lack = (rank - fresh) * alphabet.most, set.done = 0;
        return fresh;
    }

    // List the span of the rows that are zero on the set, unless it is too large.
    bool list_offsets(Set& set) {
        Limbs& offsets = set.offsets;
        offsets.assign(size(), 0);
        for (size_t r = set.rank; r < height; r++) {
            multiply(sums.data(), &set.rows[r * size()]);
            // The multiples of this row lie in all the new cosets of the earlier rows' span.
            const size_t earlier = offsets.size();
            for (size_t c = 1; c < q(); c++) {
                const u64* const word = &sums[c * size()];
                const size_t old = offsets.size();
                size_t i = 0;
                while (i < old && !std::equal(word, word + size(), &offsets[i])) i += size();
                spent += i;
                if (i < old) continue;
                if (old >= most_offsets * size()) return false;
                offsets.resize(old + earlier);
                for (i = 0; i < earlier; i += size()) add(&offsets[old + i], &offsets[i], word);
            }
        }
        return true;
    }

    bool prepare(Set& set) {
        const size_t count = set.rank * (q() - 1) + 1;
        set.multiples.resize(set.rank * q() * size());
        set.table.assign(count * size() + overrun, 0);
        for (size_t r = 0, i = 0; r < set.rank; r++) {
            u64* const multiples = &set.multiples[r * q() * size()];
            multiply(multiples, &set.rows[r * size()]);
            for (size_t c = 1; c < q(); c++, i++)
                for (size_t l = 0; l < size(); l++)
                    set.table[l * count + i] = multiples[c * size() + l];
        }
        spent += set_work();
        if (!list_offsets(set)) return false;
        set.works = works_for(set.rank), set.offset_count = set.offsets.size() / size();
        return true;
    }

    bool add_set() {
        Set& set = sets[found_sets];
        if (found_sets) set.rows = sets[0].rows;
        for (size_t i = 0, fresh = 0, old = unused; i < n; i++)
            order[is_used[i] ? old++ : fresh++] = i;
        const size_t fresh = eliminate(set, true);
        unused = fresh && found_sets + 1 < most_sets ? unused - fresh : 0;
        if (fresh || !found_sets) found_sets++;
        return prepare(set);
    }

    void scan(const Set& set, const u64* sum, size_t row) {
        const size_t stride = set.rank * (q() - 1) + 1, first = row * (q() - 1);
        if (packing.weigh({sum, &set.table[first], stride, stride - first, keys.data(), upper}))
            for (size_t i = 0; i < stride - first; i++)
                if (keys[i]) upper = std::min(upper, keys[i]);
    }

    void visit(const Set& set, u64* sum, size_t from, size_t left, const Limbs& choices) {
        if (!left) return scan(set, sum, from);
        for (size_t row = from; row + 1 < set.rank && upper >= goal.reject; row++)
            for (const u64 c : choices) {
                if (alphabet.costs[c] > left) break;
                const size_t rest = left - alphabet.costs[c];
                if (rest > (set.rank - row - 2) * alphabet.most) continue;
                add(sum + size(), sum, &set.multiples[(row * q() + c) * size()]);
                visit(set, sum + size(), row + 1, rest, alphabet.scalars);
            }
    }

    void take_level(Set& set) {
        const double work = work_to(set, set.done + 1) - work_to(set, set.done);
        for (size_t i = 0; i < set.offsets.size(); i += size()) {
            copy(sums.data(), &set.offsets[i]);
            visit(set, sums.data(), 0, set.done, alphabet.leading);
        }
        set.done++, spent += work;
        spend(size_t(work));
    }

    double set_work() const { return 100 + height * size() * (2.0 * height + 6 * q()); }

    // The work of the levels up to each w for one offset, in nanoseconds.
    const double* works_for(size_t rank) {
        std::vector<double>& works = works_by_rank[rank];
        if (!works.empty()) return works.data();
        double kinds[most_levels] = {}, sums[most_levels] = {1};  // by their cost
        for (const u64 c : alphabet.scalars)
            if (alphabet.costs[c] < most_levels) kinds[alphabet.costs[c]]++;
        for (size_t row = 1; row < rank; row++)
            for (size_t cost = most_levels; cost--;)
                for (size_t c = 1; c <= std::min(cost, alphabet.most); c++)
                    sums[cost] += kinds[c] * sums[cost - c];
        works.push_back(0);
        for (size_t cost = 0; cost < most_levels; cost++) {
            const double count = cost ? sums[cost] * alphabet.leading.size() / (q() - 1) : 1;
            const double scanned = 16 + rank * (q() - 1) / (1.0 + cost / alphabet.most);
            works.push_back(works.back() + count * (6 + size() * (2 + scanned / 12)));
        }
        return works.data();
    }

    static double work_to(const Set& set, size_t w) {
        return w > most_levels ? HUGE_VAL : set.works[w] * set.offset_count;
    }

    size_t last_level() const { return std::max<size_t>(1, sets[0].rank * alphabet.most); }

    // The least cost of a word that was not met.
    u64 bound() const {
        u64 cost = 0;
        for (const Set* set = sets; set < sets + found_sets; set++)
            if (set->done && set->done >= set->lack) cost += set->done + 1 - set->lack;
        return cost;
    }

    // The work for a bound with all sets, if those that are not found yet overlap little.
    double work_with_sets(u64 target) {
        const size_t rank = sets[0].rank, whole = std::min(unused / rank, most_sets - found_sets);
        const size_t lack = (rank - unused % rank) * alphabet.most;
        for (size_t w = 1; w <= most_levels; w++) {
            u64 cost = whole * (w + 1) + (lack <= w ? w + 1 - lack : 0),
                count = whole + (lack <= w);
            double work = count * set_work();
            for (const Set* set = sets; set < sets + found_sets; set++)
                if (set->lack <= w) {
                    cost += w + 1 - set->lack;
                    work += std::max(0.0, work_to(*set, w) - work_to(*set, set->done));
                }
            // At the last level, each set adds 1 to the bound.
            const double spared = cost > target ? cost - target : 0;
            if (cost >= target)
                return work + count * work_to(sets[0], w) -
                       spared * (work_to(sets[0], w) - work_to(sets[0], w - 1));
        }
        return HUGE_VAL;
    }

    // The set that raises the bound at the lowest level, or null if a new one may do so.
    Set* next_set() {
        auto level = [](const Set& set) { return std::max(set.done + 1, set.lack); };
        Set* const best =
            std::min_element(sets, sets + found_sets,
                             [&](const Set& a, const Set& b) { return level(a) < level(b); });
        const size_t lack = (sets[0].rank - std::min(unused, sets[0].rank)) * alphabet.most;
        return unused && std::max<size_t>(lack, 1) < level(*best) ? nullptr : best;
    }

    // Lee and Brickell's method, until it has had so much work in all.
    void try_random_sets(double work) {
        const double each = set_work() + work_to(sets[0], 2);
        for (; spent_on_tries + each <= work && upper >= goal.reject; spent_on_tries += each) {
            for (size_t i = n; i > 1; i--) {
                seed = seed * 6364136223846793005 + 1442695040888963407;
                std::swap(order[i - 1], order[(seed >> 32) * i >> 32]);
            }
            const double before = spent;
            tried.rows = sets[0].rows;
            eliminate(tried, false);
            if (prepare(tried)) take_level(tried), take_level(tried);
            spent = before;
        }
    }

    u64 search() {
        if (set_work() > goal.work / 4 || !add_set()) return undecided;
        if (alphabet.is_field && sets[0].rank < height) return 0;
        for (take_level(sets[0]); upper >= goal.reject;) {
            const u64 wanted = std::min(upper, goal.enough),
                      target = (wanted - 1) / alphabet.unit + 1;
            if (bound() >= target || sets[0].done >= last_level()) return wanted;
            const size_t level = std::min<u64>(target - 1, last_level());
            const double alone = work_to(sets[0], level) - work_to(sets[0], sets[0].done);
            const double together = work_with_sets(target);
            Set* const set = alone <= together ? sets : next_set();
            const double work =
                set ? work_to(*set, set->done + 1) - work_to(*set, set->done) : set_work();
            // A search that looks too long goes on for a while, since a light word may shorten it.
            const bool fits = spent + std::min(alone, together) <= goal.work;
            const bool goes_on = spent + work <= (fits ? goal.work : goal.work / 16);
            if (goal.reject > 1) try_random_sets(goes_on ? (spent + work) / 2 : goal.work / 2);
            if (upper < goal.reject) break;
            if (!goes_on) return undecided;
            if (set) take_level(*set);
            else if (!add_set()) return undecided;
        }
        return 0;
    }

public:
    ShortCodes(const Packing& packing, const SymbolTables& alphabet, size_t n, size_t height,
               ShortGoal goal)
        : packing(packing),
          alphabet(alphabet),
          n(n),
          height(height),
          goal(goal),
          order(n),
          cancelling(checked_product(q(), size())),
          sums(checked_product(std::max(q(), height + 1), size())),
          keys(checked_product(height, q()) + 1 + overrun),
          works_by_rank(height + 1) {}

    u64 distance(const u16* matrix) {
        u16 top = 0;
        for (size_t i = 0; i < height * n; i++) top = std::max(top, matrix[i]);
        require(top < q(), "a symbol is out of range");
        sets[0].rows.resize(height * size());
        for (size_t r = 0; r < height; r++) pack_numbers(&sets[0].rows[r * size()], matrix + r * n);
        is_used.assign(n, false);
        found_sets = seed = 0, unused = n, spent = spent_on_tries = 0, upper = packing.largest + 1;
        spend(height * n);
        return search();
    }
};

class ShortSearch : public AnyShortSearch {
    const std::unique_ptr<const Packing> packing;
    const SymbolTables alphabet;
    const size_t n;

    template <size_t Q, u64 N, size_t Planes>
    Limbs run(const u16* matrices, size_t count, size_t height, ShortGoal goal) const {
        ShortCodes<Q, N, Planes> codes(*packing, alphabet, n, height, goal);
        Limbs distances(count);
        for (size_t i = 0; i < count; i++) distances[i] = codes.distance(matrices + i * height * n);
        return distances;
    }

public:
    ShortSearch(std::unique_ptr<const Packing> given, const ShortAlphabet& tables)
        : packing(std::move(given)),
          alphabet(tables, packing->modulus),
          n(row_count(packing->entries, alphabet.planes / alphabet.bits)) {
        require(n && packing->size == (n + 63) / 64 * alphabet.planes,
                "the tables do not fit the packing");
    }

    Limbs distances(const u16* matrices, size_t entries, size_t height,
                    ShortGoal goal) const override {
        const size_t count = row_count(entries, checked_product(height, n));
        require(goal.enough && goal.work <= 1e12, "the goal is out of range");
        if (!count) return {};
        auto is = [&](size_t q, u64 N, size_t planes) {
            return n <= 64 && alphabet.q == q && alphabet.modulus == N && packing->size == planes;
        };
        if (is(2, 2, 1)) return run<2, 2, 1>(matrices, count, height, goal);
        if (is(3, 3, 2)) return run<3, 3, 2>(matrices, count, height, goal);
        if (is(4, 2, 2)) return run<4, 2, 2>(matrices, count, height, goal);
        if (is(4, 4, 4)) return run<4, 4, 4>(matrices, count, height, goal);
        return run<0, 0, 0>(matrices, count, height, goal);
    }
};

}  // namespace sage_codes
