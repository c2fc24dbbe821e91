// What the fields of carry-less multiplication share: the processor's product of two limbs,
// inversion, and linear maps.
#pragma once

#include "field.hpp"

namespace sage_codes {

// clmul<i, j>(a, b) multiplies the limb i of a by the limb j of b. It is assembly, since an
// intrinsic could not be inlined into callers that also run on processors without it.
// limb_up and limb_down multiply and divide by x^64, and drop the limb that does not fit.
typedef u64 Pair __attribute__((vector_size(16)));

#if defined(SAGE_CODES_X86)
template <int i, int j>
Pair clmul(Pair a, Pair b) {
    asm volatile("pclmulqdq %2, %1, %0" : "+x"(a) : "x"(b), "i"(i + 16 * j));
    return a;
}

inline Pair limb_up(Pair a) { return Pair(_mm_slli_si128(__m128i(a), 8)); }
inline Pair limb_down(Pair a) { return Pair(_mm_srli_si128(__m128i(a), 8)); }
#elif defined(SAGE_CODES_ARM)
template <int i, int j>
Pair clmul(Pair a, Pair b) {
    if (i != j) b = Pair{b[1], b[0]};  // the instructions take both low limbs, or both high ones
    if (i) asm volatile(".arch_extension aes\n\tpmull2 %0.1q, %0.2d, %1.2d" : "+w"(a) : "w"(b));
    else asm volatile(".arch_extension aes\n\tpmull %0.1q, %0.1d, %1.1d" : "+w"(a) : "w"(b));
    return a;
}

inline Pair limb_up(Pair a) { return Pair(vextq_u64(vdupq_n_u64(0), uint64x2_t(a), 1)); }
inline Pair limb_down(Pair a) { return Pair(vextq_u64(uint64x2_t(a), vdupq_n_u64(0), 1)); }
#endif

// x a, reduced. The modulus may lack a leading term that does not fit.
template <class T>
T times_x(const T& a, const T& modulus, unsigned degree) {
    return (a << 1) ^ (a >> (degree - 1) ? modulus : T(0));
}

// The inverse of a polynomial by Euclid's algorithm. The modulus may lack its leading term, which
// the first step removes.
template <class T>
T binary_inverse(T a, T modulus, unsigned degree) {
    if (a <= 1) return a;
    unsigned shift = degree + 1 - bit_length(a);
    T u = modulus ^ (a << shift), v = a, x = T(1) << shift, y = 1;
    while (u > 1) {
        if (u < v) std::swap(u, v), std::swap(x, y);
        shift = bit_length(u) - bit_length(v);
        u ^= v << shift, x ^= y << shift;
    }
    return x;
}

// A map that is linear over GF(2) is a sum of one table entry for each byte of its argument.
template <class T>
class ByteMap {
    size_t bytes = 0;
    std::vector<T> table;

public:
    ByteMap() = default;

    // The lowest bit goes to `image`, and each further bit to next(the image of the one before).
    template <class Next>
    ByteMap(unsigned bits, T image, Next next) : bytes((bits + 7) / 8), table(256 * bytes) {
        for (unsigned bit = 0; bit < bits; bit++, image = next(image)) {
            T* row = &table[256 * (bit / 8)];
            for (unsigned half = 1u << bit % 8, i = 0; i < half; i++)
                row[half + i] = row[i] ^ image;
        }
    }

    __attribute__((always_inline)) T operator()(const T& a) const {
        T image = 0;
        const T* row = table.data();
        for (size_t i = 0; i < bytes; i++) image ^= row[256 * i + ((const u8*)&a)[i]];
        return image;
    }
};

// A power of the Frobenius map. The first costs one product, and needs no table.
template <class F, class T>
struct BinaryTwist {
    const F& field;
    unsigned power;
    ByteMap<T> map;

    BinaryTwist(const F& field, unsigned power) : field(field), power(power) {
        if (power <= 1) return;
        const T step = field.frobenius(field.load(2), power);
        map = ByteMap<T>(field.degree, field.frobenius(1, power),
                         [&](const T& image) { return field.mul(image, step); });
    }

    T operator()(T a) const { return power > 1 ? map(a) : power ? field.mul(a, a) : a; }

    void each(T* values, size_t n) const {
        if (power == 1) field.mul_each(values, values, n);
        for (size_t i = 0; power > 1 && i < n; i++) values[i] = map(values[i]);
    }
};

}  // namespace sage_codes
