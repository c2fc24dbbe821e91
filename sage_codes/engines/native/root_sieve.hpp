// The roots of a polynomial among many points of a binary field of two bytes.
//
// Only the low byte of each value is computed, and the few points where that is 0 are then tried.
// The terms of X^j, X^2j, X^4j, ... add up to a map of x^j that is linear over GF(2). So the odd
// powers of the points suffice, and each costs one table for each of its nibbles.
#pragma once

#include "evaluator.hpp"
#include "field.hpp"
#include "shuffles.hpp"

namespace sage_codes {

template <class F>
class RootSieve {
    using T = typename F::T;
    using Vector = std::vector<T>;

    const F& field;
    const Vector& points;
    const size_t rows;
    std::vector<u8> planes;  // for each odd power: the low bytes at all points, then the high ones

public:
    const size_t degree;  // the largest that it takes

    static bool serves(const F& field, size_t n, size_t degree) {
        // Measured: with fewer points, making the tables of each polynomial costs more than it
        // saves.
        return field.shuffles && n >= std::max<size_t>(2048, 48 * degree) &&
               2 * degree * n <= table_bytes;
    }

    RootSieve(const F& field, const Vector& points, size_t least)
        : field(field),
          points(points),
          rows(std::max<size_t>(2, size_t(1) << ceiling_log(least))),
          planes(points.size() * rows),
          degree(rows) {
        for (size_t i = 0, n = points.size(); i < n; i++) {
            T power = points[i];
            const T square = field.mul(power, power);
            for (size_t j = 0; j < rows; j += 2, power = field.mul(power, square))
                planes[j * n + i] = u8(power), planes[(j + 1) * n + i] = u8(power >> 8);
        }
    }

    // The positions of the roots, in order.
    std::vector<size_t> roots(const Vector& polynomial) const {
        const size_t t = polynomial.size() - 1, n = points.size();
        std::vector<u8> low(n, u8(polynomial[0]));
        for (size_t odd = 1; odd <= t; odd += 2) {
            u8 images[16] = {};
            u64 tables[8];
            for (unsigned bit = 0; bit < field.degree; bit++) {
                T power = T(1u << bit);
                for (size_t j = odd; j <= t; j *= 2, power = field.mul(power, power))
                    images[bit] ^= u8(field.mul(polynomial[j], power));
            }
            for (size_t nibble = 0; nibble < 4; nibble++) {  // the sums of four images, 8 at a time
                const u8* image = images + 4 * nibble;
                const u64 sums = image[0] * 0x0100010001000100u ^ image[1] * 0x0101000001010000u ^
                                 image[2] * 0x0101010100000000u;
                tables[2 * nibble] = sums,
                           tables[2 * nibble + 1] = sums ^ image[3] * 0x0101010101010101u;
            }
#ifdef SAGE_CODES_SHUFFLES
            shuffle_bytes(low.data(), (const u8*)tables, &planes[(odd - 1) * n], n);
            shuffle_bytes(low.data(), (const u8*)(tables + 4), &planes[odd * n], n);
#endif
        }
        spend(n * t / 4);
        std::vector<size_t> found;
        Vector tried;
        found.reserve(2 * t + n / 128), tried.reserve(found.capacity());
        each_zero(low.data(), n, [&](size_t i) { found.push_back(i), tried.push_back(points[i]); });
        if (found.empty()) return found;
        const Vector values =
            DirectEvaluator<F>(field, tried.data(), tried.size(), 1, false).horner(polynomial);
        size_t kept = 0;
        for (size_t i = 0; i < values.size(); i++) found[kept] = found[i], kept += !values[i];
        found.resize(kept);
        return found;
    }
};

}  // namespace sage_codes
