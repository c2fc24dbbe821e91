// The minimum distances of many small codes by a plain loop: Gaussian elimination, and then the
// messages of weight 1, 2, ... of that one information set, until none can give a lighter word.
//
// Arguments: the alphabet (2, 3, 4, or Z4 for the Lee metric), the rows and the length. Input: the
// matrices, with a byte for each symbol. They must have information sets. Output: the seconds for
// all of them, and their distances.
#include <chrono>
#include <cstdint>
#include <iostream>
#include <iterator>
#include <string>
#include <vector>

using u64 = std::uint64_t;

// The low and the high bits of the symbols.
struct Word {
    u64 low, high;
    int at(int i) const { return (low >> i & 1) | (high >> i & 1) << 1; }
};

struct Hamming {
    static bool is_unit(int c) { return c; }
    static bool leads(int c) { return c == 1; }
    static int cost(int) { return 1; }
    static int weight(Word x) { return __builtin_popcountll(x.low | x.high); }
};

struct Binary : Hamming {
    static constexpr int q = 2, inverse[] = {0, 1}, negative[] = {0, 1};
    static Word add(Word x, Word y) { return {x.low ^ y.low, 0}; }
    static Word times(int, Word x) { return x; }
};

struct Ternary : Hamming {
    static constexpr int q = 3, inverse[] = {0, 1, 2}, negative[] = {0, 2, 1};
    static Word add(Word x, Word y) {
        const u64 t = (x.low | y.high) ^ (x.high | y.low);
        return {(x.high | y.high) ^ t, (x.low | y.low) ^ t};
    }
    static Word times(int c, Word x) { return c == 1 ? x : Word{x.high, x.low}; }
};

struct Quaternary : Hamming {
    static constexpr int q = 4, inverse[] = {0, 1, 3, 2}, negative[] = {0, 1, 2, 3};
    static Word add(Word x, Word y) { return {x.low ^ y.low, x.high ^ y.high}; }
    static Word times(int c, Word x) {
        return c == 1 ? x : c == 2 ? Word{x.high, x.low ^ x.high} : Word{x.low ^ x.high, x.low};
    }
};

struct Lee {
    static constexpr int q = 4, inverse[] = {0, 1, 0, 3}, negative[] = {0, 3, 2, 1};
    static bool is_unit(int c) { return c & 1; }
    static bool leads(int c) { return c < 3; }
    static int cost(int c) { return c == 2 ? 2 : 1; }
    static int weight(Word x) {
        return __builtin_popcountll(x.high) + __builtin_popcountll(x.low ^ x.high);
    }
    static Word add(Word x, Word y) { return {x.low ^ y.low, x.high ^ y.high ^ (x.low & y.low)}; }
    static Word times(int c, Word x) {
        return c == 1 ? x : c == 2 ? Word{0, x.low} : Word{x.low, x.low ^ x.high};
    }
};

template <class R>
void search(const Word* rows, int k, int from, int left, Word sum, bool first, int& best) {
    for (int i = from; i < k; i++)
        for (int c = 1; c < R::q; c++) {
            if (R::cost(c) > left || (first && !R::leads(c))) continue;
            const Word next = R::add(sum, R::times(c, rows[i]));
            if (R::cost(c) == left) best = std::min(best, R::weight(next));
            else search<R>(rows, k, i + 1, left - R::cost(c), next, false, best);
        }
}

template <class R>
int distance(const char* matrix, int k, int n) {
    Word rows[64];
    for (int r = 0; r < k; r++, matrix += n) {
        Word row{0, 0};
        for (int i = 0; i < n; i++)
            row.low |= u64(matrix[i] & 1) << i, row.high |= u64(R::q > 2 && matrix[i] > 1) << i;
        rows[r] = row;
    }
    for (int column = 0, rank = 0; column < n && rank < k; column++) {
        int source = rank;
        while (source < k && !R::is_unit(rows[source].at(column))) source++;
        if (source == k) continue;
        const Word pivot = R::times(R::inverse[rows[source].at(column)], rows[source]);
        rows[source] = rows[rank];
        for (int r = 0; r < k; r++)
            if (const int c = rows[r].at(column))
                rows[r] = R::add(rows[r], R::times(R::negative[c], pivot));
        rows[rank++] = pivot;
    }
    int best = 2 * n;
    for (int w = 1; w < best; w++) search<R>(rows, k, 0, w, {0, 0}, true, best);
    return best;
}

int main(int, char** arguments) {
    const std::string alphabet = arguments[1];
    const int k = std::stoi(arguments[2]), n = std::stoi(arguments[3]);
    const std::string matrices(std::istreambuf_iterator<char>(std::cin), {});
    const auto measure = alphabet == "2"   ? distance<Binary>
                         : alphabet == "3" ? distance<Ternary>
                         : alphabet == "4" ? distance<Quaternary>
                                           : distance<Lee>;
    std::vector<int> distances;
    const auto start = std::chrono::steady_clock::now();
    for (size_t at = 0; at < matrices.size(); at += k * n)
        distances.push_back(measure(&matrices[at], k, n));
    std::cout << std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    for (int d : distances) std::cout << ' ' << d;
}
