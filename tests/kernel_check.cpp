// The kernel's fields without Python, so that they can be checked for another processor.
//
//     c++ -std=c++17 -O2 -I sage_codes/engines/native tests/kernel_check.cpp && ./a.out
//
// The loops of each binary field, with the processor's instructions and without, must agree with
// products by shifts and sums. Those of the other fields and of Z/2^r must agree with plain
// integers. Each loop runs for every width of register that the processor has. It prints the
// instructions that ran.
#include <array>
#include <cstdio>
#include <cstdlib>
#include <random>
#include <set>
#include <string>

#include "binary_fields.hpp"
#include "carryless_fields.hpp"
#include "extension_field.hpp"
#include "fixed_matrix.hpp"
#include "wide_binary_field.hpp"
#include "wide_prime_field.hpp"
#include "wrapping.hpp"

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

// Go on to the next narrower registers, if the field has loops for those.
template <class F>
auto narrow(F& field, const char* name) -> decltype(field.registers, true) {
    if (!field.registers) return false;
    instructions.insert(name + std::to_string(field.registers));
    return field.registers = field.registers == 512 ? 256 : 0, true;
}

template <class F, class... None>
bool narrow(F&, const char*, None...) {
    return false;
}

// The product of columns with a matrix: in place, and from columns that are given apart.
template <class F>
void check_columns(const F& field) {
    using T = typename F::T;
    for (auto [height, width, count] :
         {std::array<size_t, 3>{1, 1, 64}, {10, 4, 7000}, {3, 31, 200}, {5, 2, 900001}}) {
        Limbs entries(height * width), from, to;
        for (u64& c : entries) c = u64(random_bits(field.degree));
        std::vector<T> given(height * count), expected((height + width) * count);
        for (T& x : given) x = T(generator() & field.largest);
        std::copy(given.begin(), given.end(), expected.begin() + width * count);
        std::vector<T> in_place = expected, apart(expected.size(), 1);
        for (size_t j = 0; j < width; j++) to.push_back(j);
        for (size_t i = 0; i < height; i++) {
            from.push_back(width + i);
            for (size_t at = 0; at < width * count; at++)
                expected[at] ^=
                    field.mul(T(entries[i * width + at / count]), given[i * count + at % count]);
        }
        auto symbols = [](std::vector<T>& x) {
            return Symbols{x.data(), x.size() * sizeof(T), sizeof(T), 0};
        };
        FixedMatrix<F> matrix(field, entries, height);
        matrix.fill(symbols(in_place), count, from, to, {});
        matrix.fill(symbols(apart), count, from, to, symbols(given));
        expect(in_place == expected && apart == expected, "fill", field.degree, field.instructions);
    }
}

template <class F>
void check_binary(const F& field, const Limbs& modulus) {
    using T = typename F::T;
    using Row = std::vector<T>;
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
    for (size_t n : {0, 1, 2, 3, 4, 5, 8, 9, 15, 16, 17, 31, 32, 33, 47, 48, 64, 127, 128, 150}) {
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
        for (unsigned power : {1u, 2 % m}) {
            Row images = y;
            for (size_t i = 1; i <= n; i++)
                for (unsigned j = 0; j < power; j++) images[i] = times(images[i], images[i]);
            typename F::Twist(field, power).each((found = y).data() + 1, n);
            compare("the twist of a row", found, images);
        }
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
        for (const Limbs& each : {modulus, shifted}) {
            F field(each, portable);
            do {
                check_binary(field, each);
                if constexpr (sizeof(typename F::T) <= 2) check_columns(field);
            } while (narrow(field, m <= 8 ? "gfni" : "vpclmul"));
        }
}

template <class T>
void check_wrapping() {
    Wrapping<T> ring(8 * sizeof(T), false);
    do
        for (size_t n : {0, 1, 7, 8, 9, 31, 32, 33, 100}) {
            std::vector<T> x(n + 1), c(n + 1), multiple(n + 2, 5), sums = multiple;
            for (size_t i = 0; i <= n; i++) x[i] = T(generator()), c[i] = T(generator());
            ring.axpy(&multiple[1], c[0], &x[0] + 1, n),
                ring.mul_add(&sums[1], &x[0] + 1, &c[0] + 1, n);
            for (size_t i = 0; i < n + 2; i++) {
                const bool inside = 1 <= i && i <= n;
                expect(multiple[i] == T(5 + (inside ? u64(c[0]) * x[i] : 0)) &&
                           sums[i] == T(5 + (inside ? u64(c[i]) * x[i] : 0)),
                       "a product that wraps around", 8 * sizeof(T), "bits");
            }
        }
    while (narrow(ring, "integers"));
}

// The form of the digits that a field gets, against digits as plain integers. The modulus need not
// be irreducible for that. Digits of p - 1 make the largest sums.
void check_digits(u64 p, size_t m) {
    Limbs modulus(m + 1, 1);
    for (size_t i = 1; i < m; i++) modulus[i] = p % 4 == 1 ? 1 : generator() % p;
    Extension<LongDigits> plain(p, modulus);
    for (bool portable : {false, true}) {
        const auto found = digits_for(p, modulus, portable);
        if (!portable && has_fma()) instructions.insert("fma");
        std::vector<u256> integers(80);
        for (size_t i = 0; i < integers.size(); i++)
            for (size_t j = 0; j < m; j++)
                integers[i] = integers[i] * p + (i % 4 == 1 ? p - 1 : i % 16 ? generator() % p : 0);
        auto results = [&](AnyExtension& digits) {
            std::vector<Packed> y;
            for (const u256& x : integers) y.push_back(digits.load(x));
            const std::vector<Packed> x = y;
            std::vector<u256> all;
            auto note = [&] {
                for (const Packed& value : y) {
                    all.push_back(digits.store(value));
                    expect(digits.load(all.back()) == value, "the form of a value", m, "digits");
                }
                y = x;
            };
            for (size_t c : {0, 1, 2}) digits.axpy(&y[4], x[c], &x[0], 70), note();
            for (size_t shift : {0, 1}) digits.mul_each(&y[shift], &x[0], 70), note();
            digits.map_each(digits.add_map(x[2]), &y[0], 80), note();
            for (size_t i = 1; i < 80; i++)
                y[i] =
                    i % 3 ? digits.add(x[i], x[i - i % 2], i % 3 == 1) : digits.mul(x[i], x[i - 1]);
            return note(), all;
        };
        expect(results(*found) == results(plain), "a loop on digits", m,
               portable ? "portable" : "fma");
    }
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
    check_laws(ExtensionField(3, Limbs{1, 2, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1}, false));
    check_laws(ExtensionField(1031, Limbs{1, 0, 1}, false));
    // For each form of digits, the last prime that it serves and the next one.
    for (u64 p : {3, 257, 359, 367, 509, 521, 8388593, 8388617, 11863279, 11863289, 2147483647})
        for (size_t m : {2, 3, 4, 5, 8, 9, 20})
            if (m * bit_length(u128(p)) <= 256) check_digits(p, m);
    check_wrapping<u16>(), check_wrapping<u64>();
    for (const std::string& name : instructions) std::printf("%s ", name.c_str());
    std::puts("agree");
}
