// The kernel's fields without Python, so that they can be checked for another processor.
//
//     c++ -std=c++17 -O2 -I sage_codes/engines/native tests/kernel_check.cpp && ./a.out
//
// The loops of each binary field, with the processor's instructions and without, must agree with
// products by shifts and sums. It prints the instructions that ran.
#include <cstdio>
#include <cstdlib>
#include <random>
#include <set>
#include <string>

#include "binary_fields.hpp"
#include "carryless_fields.hpp"
#include "extension_field.hpp"
#include "wide_binary_field.hpp"
#include "wide_prime_field.hpp"

using namespace sage_codes;

static std::mt19937_64 generator(1);
static std::set<std::string> instructions;

static void expect(bool right, const char* what, unsigned degree, const char* way) {
    if (right) return;
    std::printf("%s is wrong at the degree %u (%s)\n", what, degree, way);
    std::exit(1);
}

// Among random values are 0 and those of many ones, where sums of terms are largest.
static u256 random_bits(unsigned bits) {
    u256 x;
    const u64 kind = generator() % 8;
    for (u64& limb : x.limb)
        limb = kind == 0 ? 0 : kind == 1 ? ~u64(0) : generator() | (kind == 2) * 0x8888888888888888;
    return x >> (256 - bits);
}

template <class F>
void check_binary(const Limbs& modulus, bool portable) {
    using T = typename F::T;
    using Row = std::vector<T>;
    const F field(modulus, portable);
    const unsigned m = field.degree;
    instructions.insert(field.instructions);

    u256 tail;
    for (unsigned i = 0; i <= m; i++) tail ^= u256(modulus[i]) << i;
    auto times = [&](T x, T y) {
        u256 a = field.store(x), b = field.store(y), product;
        for (; b; b = b >> 1, a = (a << 1) ^ (a >> (m - 1) ? tail : 0))
            if (b & 1) product ^= a;
        return field.load(typename F::Integer(product));
    };
    auto random_row = [&](size_t n) {
        Row row(n);
        for (T& x : row) x = field.load(typename F::Integer(random_bits(m)));
        return row;
    };
    auto compare = [&](const char* what, const Row& found, const Row& expected) {
        expect(found == expected, what, m, field.instructions);
    };

    // Rows start at the index 1, so that none is aligned.
    for (size_t n : {0, 1, 2, 3, 15, 16, 17, 31, 32, 33, 47, 48, 64, 127, 128, 150}) {
        const Row x = random_row(n + 1), c = random_row(n + 1), y = random_row(n + 2);
        Row multiple = y, products = y, sums = y, found;
        for (size_t i = 1; i <= n; i++) {
            multiple[i] ^= times(c[0], x[i]);
            products[i] = times(y[i], x[i]);
            sums[i] ^= times(c[i], x[i]);
        }
        field.axpy((found = y).data() + 1, c[0], x.data() + 1, n);
        compare("axpy", found, multiple);
        field.mul_each((found = y).data() + 1, x.data() + 1, n);
        compare("mul_each", found, products);
        field.mul_add((found = y).data() + 1, x.data() + 1, c.data() + 1, n);
        compare("mul_add", found, sums);
    }
    for (size_t count : {1, 5, 200})
        for (size_t width : {F::lane, 3 * F::lane, 9 * F::lane}) {
            const Row c = random_row(count), rows = random_row(count * width);
            Row found = random_row(width), expected = found;
            for (size_t i = 0; i < rows.size(); i++)
                expected[i % width] ^= times(c[i / width], rows[i]);
            field.add_rows(found.data(), c.data(), count, rows.data(), width);
            compare("add_rows", found, expected);
        }
    const typename F::Twist twist(field, 2 % m);
    for (T x : random_row(20)) {
        if (x) compare("inv", {times(x, field.inv(x))}, {field.load(1)});
        compare("the twist", {twist(x)}, {times(times(x, x), times(x, x))});
    }
}

// The irreducible modulus x^m + ... + 1 with these further exponents, and its shift by x -> x + 1,
// which is dense.
template <class F>
void check_binary(unsigned m, std::initializer_list<unsigned> exponents) {
    Limbs modulus(m + 1);
    modulus[0] = modulus[m] = 1;
    for (unsigned e : exponents) modulus[e] = 1;
    Limbs shifted = modulus;
    for (unsigned i = 0; i < m; i++)
        for (unsigned j = m; j-- > i;) shifted[j] ^= shifted[j + 1];
    for (bool portable : {false, true})
        for (const Limbs& each : {modulus, shifted}) check_binary<F>(each, portable);
}

// These fields have assembly for x86-64 and plain C++ elsewhere. Either must keep the field's laws.
template <class F>
void check_laws(const F& field) {
    const unsigned bits = bit_length(field.largest) - 1;
    for (int round = 0; round < 50; round++) {
        const auto a = field.load(random_bits(bits)), b = field.load(random_bits(bits)),
                   c = field.neg(field.load(random_bits(bits)));
        const auto sum = field.add(field.mul(a, b), field.mul(a, c));
        expect(field.store(field.mul(a, field.add(b, c))) == field.store(sum) &&
                   field.store(field.sub(field.add(b, c), c)) == field.store(b) &&
                   (!a || field.store(field.pow(a, field.largest)) == 1),
               "a law of the field", field.degree, "odd characteristic");
    }
}

int main() {
    check_binary<ByteField>(2, {1});
    check_binary<ByteField>(5, {2});
    check_binary<ByteField>(8, {4, 3, 1});
    check_binary<TwoByteField>(9, {4});
    check_binary<TwoByteField>(12, {3});
    check_binary<TwoByteField>(13, {4, 3, 1});
    check_binary<TwoByteField>(16, {5, 3, 1});
    check_binary<CarrylessField<u64>>(17, {3});
    check_binary<CarrylessField<u64>>(21, {2});
    check_binary<CarrylessField<u64>>(22, {1});
    check_binary<CarrylessField<u64>>(32, {7, 3, 2});
    check_binary<CarrylessField<u64>>(33, {10});
    check_binary<CarrylessField<u64>>(63, {1});
    check_binary<CarrylessField<u64>>(64, {4, 3, 1});
    check_binary<CarrylessField<u128>>(65, {18});
    check_binary<CarrylessField<u128>>(127, {1});
    check_binary<CarrylessField<u128>>(128, {7, 2, 1});
    check_binary<WideBinaryField>(129, {5});
    check_binary<WideBinaryField>(192, {7, 2, 1});
    check_binary<WideBinaryField>(193, {15});
    check_binary<WideBinaryField>(256, {10, 5, 2});
    check_laws(WidePrimeField((u256(1) << 127) - 1));
    check_laws(WidePrimeField(u256(0) - 189));
    check_laws(ExtensionField(3, Limbs{1, 2, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1}));
    check_laws(ExtensionField(1031, Limbs{1, 0, 1}));
    for (const std::string& name : instructions) std::printf("%s ", name.c_str());
    std::puts("agree");
}
