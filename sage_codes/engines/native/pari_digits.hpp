// The digits of an element of a finite field of odd characteristic below 2^64, where PARI keeps
// them.
//
// A PARI object is an array of words. The first has its type in the top 7 bits, and its length in
// the low 56. An element is (that word, 1, the address of its polynomial, ...), and the polynomial
// is (that word, its variable, its digits without leading zeros).
#pragma once

#include "wide.hpp"

namespace sage_codes {

struct PariDigits {
    u64 p = 0;
    size_t degree = 0, limbs = 0;  // of the field, and of a symbol

    // The polynomial of an element, or null if it does not look like one of this field.
    u64* polynomial(const void* element) const {
        const u64* words = (const u64*)element;
        if (!words || words[0] >> 57 != 5 || words[1] != 1) return nullptr;
        u64* found = (u64*)words[2];
        return found[0] >> 57 == 22 && terms(found) <= degree ? found : nullptr;
    }

    bool is_full(const void* element) const {
        return polynomial(element) && terms(polynomial(element)) == degree;
    }

    void read(u64* symbol, const void* element) const {
        const u64* from = polynomial(element);
        require(from, "a symbol is no element of the field");
        u256 x;
        for (size_t i = terms(from); i-- > 0;)
            x = limbs == 1 ? u256(x.limb[0] * p + from[2 + i]) : x * p + from[2 + i];
        std::copy_n(x.limb, limbs, symbol);
    }

    // The element must be a new one that has all its digits, so that any value fits.
    void write(void* element, const u64* symbol) const {
        require(is_full(element), "the element has no room for a symbol");
        u64* to = polynomial(element);
        u256 x;
        std::copy_n(symbol, limbs, x.limb);
        size_t count = 0;
        while (x && count < degree) to[2 + count++] = x.divide(p);
        require(!x, "a symbol is out of range");
        to[0] -= degree - count;
    }

private:
    static size_t terms(const u64* polynomial) { return (polynomial[0] << 8 >> 8) - 2; }
};

}  // namespace sage_codes
