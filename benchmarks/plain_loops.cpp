// Weight distributions by the plainest loop: one XOR for each word, in Gray-code order.
// Input: "nrt" or "rank", the dimension, and a 64-bit word for each row. Output: the counts.
#include <cstdint>
#include <iostream>
#include <string>
#include <vector>

using u64 = std::uint64_t;

// Blocks of 4 bits, whose lowest bit leads.
static int nrt(u64 x) {
    x |= x << 1 & 0xeeeeeeeeeeeeeeee;
    return __builtin_popcountll(x | (x << 2 & 0xcccccccccccccccc));
}

// A byte for each row of a 7 x 7 matrix.
static int rank(u64 x) {
    int rank = 0;
    for (int column = 0; column < 7; column++)
        if (const u64 rows = x >> column & 0x0101010101010101)
            x ^= rows * (x >> __builtin_ctzll(rows) & 255), rank++;
    return rank;
}

template <int weigh(u64)>
void count(const std::vector<u64>& rows) {
    u64 counts[65] = {1}, word = 0;
    for (u64 i = 1; i >> rows.size() == 0; i++) counts[weigh(word ^= rows[__builtin_ctzll(i)])]++;
    for (u64 c : counts) std::cout << c << ' ';
}

int main() {
    std::string metric;
    size_t k;
    std::cin >> metric >> k;
    std::vector<u64> rows(k);
    for (u64& row : rows) std::cin >> row;
    metric == "nrt" ? count<nrt>(rows) : count<rank>(rows);
}
