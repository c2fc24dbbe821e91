// GF(2^m) for m <= 16, by logarithms and by byte shuffles, for any irreducible modulus.
#pragma once

#include <type_traits>

#include "shuffles.hpp"
#include "table_fields.hpp"
#include "wide_registers.hpp"

namespace sage_codes {

// Zero has a logarithm so large that products with it read a zero.
template <class F, class T>
struct BinaryTables : FieldBase<F, T> {
    static constexpr bool binary = true, extension = true;
    static constexpr size_t dot_terms = 24;
    u32 units;
    T reduction = 0;  // the modulus, without a term that does not fit
    bool shuffles;
    std::vector<u32> log;
    std::vector<T> exp;

    BinaryTables(const Limbs& modulus, bool portable) : shuffles(!portable && has_shuffles()) {
        if (shuffles) this->instructions = shuffles_name;
        for (size_t i = 0; i < modulus.size(); i++) reduction |= T(modulus[i] << i);
        this->degree = unsigned(modulus.size() - 1);
        this->largest = units = (u32(1) << this->degree) - 1;
        auto powers = generator_powers(2, modulus, units + 1);
        log.assign(units + 1, 2 * units);
        exp.assign(4 * units + 1, 0);
        for (u32 i = 0; i < units; i++) {
            log[powers[i]] = i;
            exp[i] = exp[i + units] = T(powers[i]);
        }
    }

    T add(T a, T b) const { return a ^ b; }
    T neg(T a) const { return a; }
    T mul(T a, T b) const { return exp[log[a] + log[b]]; }
    T inv(T a) const { return a ? exp[units - log[a]] : 0; }

    T frobenius(T a, unsigned power) const {  // rotates the logarithm
        if (!a) return 0;
        u32 shifted = log[a] << power;
        return exp[(shifted & units) + (shifted >> this->degree)];
    }

    void axpy(T* y, T c, const T* x, size_t n) const {
        const T* row = exp.data() + log[c];
        const u32* logs = log.data();
        for (size_t i = 0; i < n; i++) y[i] ^= row[logs[x[i]]];
    }

    void invert_each(T* y, size_t n) const {
        for (size_t i = 0; i < n; i++) y[i] = inv(y[i]);
    }

    // The sum of the a[i] b[i stride]
    T dot(const T* a, const T* b, size_t stride, size_t n) const {
        T sum = 0;
        for (size_t i = 0; i < n; i++) sum ^= mul(a[i], b[i * stride]);
        return sum;
    }

    void add_each(T* __restrict y, const T* __restrict x, size_t n) const {
        for (size_t i = 0; i < n; i++) y[i] ^= x[i];
    }

    // Many rows need no product each. A row is added to one bucket for each digit of its factor,
    // and the buckets fold into one sum for each bit. Strips of columns keep them in the cache.
    void add_rows(T* y, const T* c, size_t count, const T* rows, size_t width) const {
        const unsigned m = this->degree;
        const bool tall = m > 8 && width <= 256 && count >= (m > 12 ? 6 : 3) * width;
        if (count < 64 || (shuffles && !tall))  // measured: shuffles win on the other shapes
            return FieldBase<F, T>::add_rows(y, c, count, rows, width);
        const unsigned digits = count >= (size_t(2) << ((m + 1) / 2)) ? 2 : 4;
        const unsigned bits = (m + digits - 1) / digits, mask = (1u << bits) - 1;
        for (size_t start = 0; start < width; start += 4 * this->lane) {
            const size_t strip = std::min(4 * this->lane, width - start);
            std::vector<T> buckets(strip * (digits << bits));
            auto bucket = [&](unsigned digit, size_t value) {
                return &buckets[((digit << bits) + value) * strip];
            };
            auto fill = [&](size_t size) __attribute__((always_inline)) {
                for (unsigned d = 0; d < digits; d += 2) {
                    T *first = bucket(d, 0), *second = bucket(d + 1, 0);
                    for (size_t i = 0; i < count; i++) {
                        const size_t both = c[i] >> (d * bits);
                        const T* row = rows + i * width + start;
                        add_lanes(first + (both & mask) * size, row, size);
                        add_lanes(second + ((both >> bits) & mask) * size, row, size);
                    }
                }
            };
            if (strip == F::lane) fill(F::lane);  // a constant size needs no inner loop
            else fill(strip);
            for (unsigned bit = m; bit-- > 0;) {
                const size_t half = size_t(1) << (bit % bits);
                T *lower = bucket(bit / bits, 0), *upper = lower + half * strip;
                add_lanes(lower, upper, half * strip);
                for (size_t i = half / 2; i; i /= 2) add_lanes(upper, upper + i * strip, i * strip);
                this->self().axpy(y + start, T(1u << bit), upper, strip);
            }
        }
    }

    // add_each on a multiple of `lane` symbols.
    static void add_lanes(T* y, const T* x, size_t n) {
        typedef T Half __attribute__((vector_size(16), aligned(1), may_alias));
        for (size_t i = 0; i < n * sizeof(T) / 16; i += 2) {
            ((Half*)y)[i] ^= ((const Half*)x)[i];
            ((Half*)y)[i + 1] ^= ((const Half*)x)[i + 1];
        }
    }

#ifdef SAGE_CODES_SHUFFLES
    // y = x c, plus y if `adding`, on whole registers, by Horner's rule over the bits of c.
    // Return the number of entries done.
    template <bool adding>
    SAGE_CODES_SHUFFLES size_t products(T* y, const T* x, const T* c, size_t n) const {
        using Signed = std::make_signed_t<T>;
        typedef Signed Lanes __attribute__((vector_size(register_bytes), aligned(1), may_alias));
        typedef T Bits __attribute__((vector_size(register_bytes), aligned(1), may_alias));
        const unsigned m = this->degree, spare = 8 * sizeof(T) - m;  // work in the top bits
        const T tail = T(reduction << spare);
        size_t i = 0;
        for (constexpr size_t step = register_bytes / sizeof(T); i + step <= n; i += step) {
            const Bits a = *(const Bits*)(x + i) << spare;
            Bits b = *(const Bits*)(c + i) << spare, sum = a & Bits(Lanes(b) < 0);
            for (unsigned bit = 1; bit < m; bit++) {
                b += b;
                sum = (sum + sum) ^ (Bits(Lanes(sum) < 0) & tail) ^ (a & Bits(Lanes(b) < 0));
            }
            *(Bits*)(y + i) = adding ? *(Bits*)(y + i) ^ (sum >> spare) : sum >> spare;
        }
        return i;
    }

    void mul_each(T* y, const T* x, size_t n) const {
        const size_t done = shuffles && n >= this->lane ? products<false>(y, y, x, n) : 0;
        FieldBase<F, T>::mul_each(y + done, x + done, n - done);
    }

    void mul_add(T* y, const T* x, const T* c, size_t n) const {
        const size_t done = shuffles && n >= this->lane ? products<true>(y, x, c, n) : 0;
        FieldBase<F, T>::mul_add(y + done, x + done, c + done, n - done);
    }
#endif
};

// GF(2^m) for m <= 8: a multiple of 32 symbols costs two byte shuffles, one for each nibble.
struct ByteField : BinaryTables<ByteField, u8> {
    std::vector<u8> nibbles;  // for each c: c times 0..15, then c times 16 (0..15)
    unsigned registers = widest_registers(shuffles && has_gfni());

    ByteField(const Limbs& modulus, bool portable)
        : BinaryTables(modulus, portable), nibbles(32 * (units + 1)) {
        for (u32 c = 0; c <= units; c++)
            for (u32 x = 0; x < 16; x++) {
                if (x <= units) nibbles[32 * c + x] = mul(u8(c), u8(x));
                if (16 * x <= units) nibbles[32 * c + 16 + x] = mul(u8(c), u8(16 * x));
            }
    }

    // The product by c as GFNI takes it: byte 7 - i marks the bits of x that add up to bit i of c
    // x.
    u64 bit_matrix(T c) const {
        u64 matrix = 0;
        for (unsigned j = 0; j < degree; j++)
            for (unsigned i = 0, image = mul(c, u8(1 << j)); i < 8; i++)
                matrix |= u64(image >> i & 1) << (8 * (7 - i) + j);
        return matrix;
    }

#ifdef SAGE_CODES_SHUFFLES
    void add_rows(T* y, const T* c, size_t count, const T* rows, size_t width) const {
        if (shuffles && width <= 256) return shuffle_rows(y, nibbles.data(), c, count, rows, width);
        BinaryTables::add_rows(y, c, count, rows, width);
    }

    void axpy(T* y, T c, const T* x, size_t n) const {
        if (shuffles) return shuffle_bytes(y, &nibbles[32 * c], x, n);
        BinaryTables::axpy(y, c, x, n);
    }
#endif
};

// GF(2^m) for m <= 16: a multiple of 32 symbols costs a shuffle from each nibble to each byte.
// Those eight tables are linear in the factor, so each of its two bytes looks up its share.
struct TwoByteField : BinaryTables<TwoByteField, u16> {
    static constexpr size_t entry = 128;  // bytes: for each nibble, 16 low bytes and 16 high ones
    std::vector<u8> shares;

    TwoByteField(const Limbs& modulus, bool portable)
        : BinaryTables(modulus, portable), shares(shuffles ? 512 * entry : 0) {
        for (u32 i = 0; shuffles && i < 512; i++)
            for (u32 nibble = 0, c = i < 256 ? i : (i - 256) << 8; nibble < 4 && c <= units;
                 nibble++)
                for (u32 x = 0; x < 16 && x << 4 * nibble <= units; x++) {
                    const u16 product = mul(u16(c), u16(x << 4 * nibble));
                    u8* at = &shares[i * entry + 32 * nibble + x];
                    at[0] = u8(product), at[16] = u8(product >> 8);
                }
    }

#ifdef SAGE_CODES_SHUFFLES
    void axpy(T* y, T c, const T* x, size_t n) const {
        const size_t done = shuffles ? n & ~size_t(15) : 0;
        if (done) {
            const u8 *first = &shares[(c & 255) * entry],
                     *second = &shares[(256 + (c >> 8)) * entry];
            if (degree <= 12) shuffle_pairs<3>(y, first, second, x, done);
            else shuffle_pairs<4>(y, first, second, x, done);
        }
        if (done < n) BinaryTables::axpy(y + done, c, x + done, n - done);
    }
#endif
};

}  // namespace sage_codes
