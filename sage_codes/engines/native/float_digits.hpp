// GF(p^m) with at most 8 small digits, which lie in the lanes of a register as floating-point
// numbers.
//
// Every sum of m products of digits is so small that the arithmetic is exact, and that its quotient
// by p, after adding 1/2, rounds down to the right integer. Unlike integers of 32 bits, these lanes
// multiply in one instruction on every processor.
#pragma once

#include "any_extension.hpp"

namespace sage_codes {

template <class Real, size_t width>
class FloatExtension : public AnyExtension {
    typedef Real Digits __attribute__((vector_size(width * sizeof(Real))));
    typedef Real Digit __attribute__((may_alias));
    typedef int Integers __attribute__((vector_size(width * 4)));
    struct Matrix {
        Real row[width][width] = {};
    };

    const u64 p;
    const size_t m;
    const Real modulus = Real(p), reciprocal = 1 / modulus;
    const bool avx2;
    Real used[width] = {};  // 1 for each digit, and then 0
    Matrix high_powers;     // x^m, x^(m+1), ...
    std::vector<Matrix> maps;

// The loops are written once, and inlined into a function for AVX2 and into one for any processor.
#define SAGE_CODES_INLINED __attribute__((always_inline))

    template <class Loop>
    SAGE_CODES_INLINED void run(Loop loop) const {
#ifdef SAGE_CODES_X86
        if (avx2) return with_avx2(loop);
#endif
        loop();
    }

#ifdef SAGE_CODES_X86
    template <class Loop>
    __attribute__((target("avx2,fma"))) static void with_avx2(Loop loop) {
        loop();
    }
#endif

    static Digit* digits(T& a) { return (Digit*)&a; }
    static const Digit* digits(const T& a) { return (const Digit*)&a; }

    // sum += c times the digits at an address
    SAGE_CODES_INLINED static void add_multiple(Digits& sum, Real c, const void* from) {
        Digits x;
        std::memcpy(&x, from, sizeof x), sum += c * x;
    }

    // sum += the sum of c[i] times the digits at rows + i stride
    SAGE_CODES_INLINED static void combine(Digits& sum, const Digit* c, const Real* rows,
                                           std::ptrdiff_t stride) {
#pragma GCC unroll 8
        for (size_t i = 0; i < width; i++)
            add_multiple(sum, c[i], rows + std::ptrdiff_t(i) * stride);
    }

    // Write a sum modulo p.
    SAGE_CODES_INLINED void reduce(void* to, const Digits& sum) const {
        const Integers quotient = __builtin_convertvector((sum + Real(0.5)) * reciprocal, Integers);
        const Digits rest = sum - __builtin_convertvector(quotient, Digits) * modulus;
        std::memcpy(to, &rest, sizeof rest);
    }

    // a *= b, whose digits lie between two runs of `width` zeros
    SAGE_CODES_INLINED void multiply(T& a, const Real* b) const {
        Digits low = {}, high = {}, sum;
        Real top[width];
        combine(low, digits(a), b, -1), combine(high, digits(a), b + m, -1);
        std::memcpy(&sum, used, sizeof sum), reduce(&sum, low * sum), reduce(top, high);
        combine(sum, top, *high_powers.row, width), reduce(&a, sum);
    }

    // A load that straddles a recent store would stall, so many factors are laid out before the
    // first is used.
    template <size_t block>
    SAGE_CODES_INLINED void multiply_each(T* y, const T* x, size_t n) const {
        Real padded[(2 * block + 1) * width] = {};
        for (size_t size; n; n -= size, y += size, x += size) {
            size = std::min(n, block);
            for (size_t i = 0; i < size; i++)
                std::memcpy(padded + (2 * i + 1) * width, x + i, sizeof(Digits));
            for (size_t i = 0; i < size; i++) multiply(y[i], padded + (2 * i + 1) * width);
        }
    }

    // Fill the rows after the first, each with x times the one before.
    SAGE_CODES_INLINED void fill_multiples(Matrix& matrix) const {
        for (size_t i = 1; i < m; i++) {
            Digits sum = {};
#pragma GCC unroll 8
            for (size_t j = 1; j < width; j++) sum[j] = matrix.row[i - 1][j - 1];
            Digits mask;
            std::memcpy(&mask, used, sizeof mask), sum *= mask;
            add_multiple(sum, matrix.row[i - 1][m - 1], *high_powers.row),
                reduce(matrix.row[i], sum);
        }
    }

    // y = the images of x, plus y if `adding`
    template <bool adding>
    SAGE_CODES_INLINED void transform(T* y, const Matrix& matrix, const T* x, size_t n) const {
        const Matrix kept = matrix;  // in registers, which no store to y can change
        for (size_t i = 0; i < n; i++) {
            Digits sum = {};
            if (adding) std::memcpy(&sum, y + i, sizeof sum);
            combine(sum, digits(x[i]), *kept.row, width), reduce(y + i, sum);
        }
    }

public:
    static bool serves(u64 p, size_t m) {
        const u128 largest_sum = u128(m) * p * p;
        return m <= width && !(p >> 25) && !(largest_sum >> (sizeof(Real) == 4 ? 20 : 49));
    }

    FloatExtension(u64 p, const Limbs& coefficients, bool portable)
        : p(p), m(coefficients.size() - 1), avx2(!portable && has_fma()) {
        for (size_t i = 0; i < m; i++)
            used[i] = 1, high_powers.row[0][i] = Real((p - coefficients[i]) % p);
        fill_multiples(high_powers);
    }

    T load(u256 x) const override {
        T a;
        for (size_t i = 0; i < m; i++) digits(a)[i] = Real(int(x.divide(p)));
        return a;
    }

    u256 store(const T& a) const override {
        u256 x;
        for (size_t i = m; i-- > 0;) x = x * p + u64(int(digits(a)[i]));
        return x;
    }

    T add(const T& a, const T& b, bool subtract) const override {
        T result;
        Digits sum = Digits{} + modulus;
        add_multiple(sum, 1, &a), add_multiple(sum, subtract ? -1 : 1, &b);
        return reduce(&result, sum), result;
    }

    T mul(const T& a, const T& b) const override {
        T product = a;
        run([&]() SAGE_CODES_INLINED { multiply_each<1>(&product, &b, 1); });
        return product;
    }

    void mul_each(T* y, const T* x, size_t n) const override {
        run([&]() SAGE_CODES_INLINED { multiply_each<32>(y, x, n); });
    }

    void axpy(T* y, const T& c, const T* x, size_t n) const override {
        run([&]() SAGE_CODES_INLINED {
            Matrix multiples;
            std::memcpy(*multiples.row, &c, sizeof(Digits)), fill_multiples(multiples);
            transform<true>(y, multiples, x, n);
        });
        spend(n * m);
    }

    size_t add_map(const T& image) override {
        Matrix matrix;
        T power = load(1);
        for (size_t i = 0; i < m; i++, power = mul(power, image))
            std::memcpy(matrix.row[i], &power, sizeof(Digits));
        return maps.push_back(matrix), maps.size() - 1;
    }

    void map_each(size_t number, T* values, size_t n) const override {
        run([&]() SAGE_CODES_INLINED { transform<false>(values, maps[number], values, n); });
    }

#undef SAGE_CODES_INLINED
};

}  // namespace sage_codes
