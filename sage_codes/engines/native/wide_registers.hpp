// The loops of wide_loops.hpp, for registers of 256 and of 512 bits.
//
// A field notes the width that its instructions have on this processor: see `widest_registers`.
// SAGE_CODES_IN_REGISTERS(bits, call) is the result of the call for that width, or 0 for no width.
#pragma once

#include "common.hpp"
#include "processor.hpp"

namespace sage_codes {

template <class T>
struct MontgomeryConstants {
    T modulus = 0;  // without x^W, if the degree is the width W of T
    T modulus_inverse = 0;
    T overflow = 0;  // all ones if the degree is W
};

#ifdef SAGE_CODES_X86

namespace bits256 {
typedef u64 Register __attribute__((vector_size(32)));
#define SAGE_CODES_WIDE SAGE_CODES_AVX2
#define SAGE_CODES_WIDE_CLMUL __attribute__((target("avx2,pclmul,vpclmulqdq")))
#define SAGE_CODES_WIDE_GFNI __attribute__((target("avx2,gfni")))

template <int i, int j>
SAGE_CODES_WIDE_CLMUL inline Register clmul(Register a, Register b) {
    return Register(_mm256_clmulepi64_epi128(__m256i(a), __m256i(b), i + 16 * j));
}
SAGE_CODES_WIDE inline Register repeated(u64 a, u64 b) { return Register{a, b, a, b}; }
SAGE_CODES_WIDE inline Register limb_up(Register a) {
    return Register(_mm256_bslli_epi128(__m256i(a), 8));
}
SAGE_CODES_WIDE inline Register limb_down(Register a) {
    return Register(_mm256_bsrli_epi128(__m256i(a), 8));
}
SAGE_CODES_WIDE inline Register high_limbs(Register a, Register b) {
    return Register(_mm256_unpackhi_epi64(__m256i(a), __m256i(b)));
}
SAGE_CODES_WIDE_GFNI inline Register affine(Register a, u64 map) {
    return Register(_mm256_gf2p8affine_epi64_epi8(__m256i(a), _mm256_set1_epi64x(map), 0));
}
#include "wide_loops.hpp"
}  // namespace bits256

namespace bits512 {
typedef u64 Register __attribute__((vector_size(64)));
#define SAGE_CODES_WIDE __attribute__((target("avx512bw,avx512dq")))
#define SAGE_CODES_WIDE_CLMUL __attribute__((target("avx512bw,avx512dq,pclmul,vpclmulqdq")))
#define SAGE_CODES_WIDE_GFNI __attribute__((target("avx512bw,avx512dq,gfni")))

template <int i, int j>
SAGE_CODES_WIDE_CLMUL inline Register clmul(Register a, Register b) {
    return Register(_mm512_clmulepi64_epi128(__m512i(a), __m512i(b), i + 16 * j));
}
SAGE_CODES_WIDE inline Register repeated(u64 a, u64 b) { return Register{a, b, a, b, a, b, a, b}; }
SAGE_CODES_WIDE inline Register limb_up(Register a) {
    return Register(_mm512_bslli_epi128(__m512i(a), 8));
}
SAGE_CODES_WIDE inline Register limb_down(Register a) {
    return Register(_mm512_bsrli_epi128(__m512i(a), 8));
}
SAGE_CODES_WIDE inline Register high_limbs(Register a, Register b) {
    return Register(_mm512_maskz_unpackhi_epi64(255, __m512i(a), __m512i(b)));
}
SAGE_CODES_WIDE_GFNI inline Register affine(Register a, u64 map) {
    __m512i matrix = _mm512_set1_epi64(map);
    asm("" : "+v"(matrix));  // some versions of Clang misaddress it as an operand in memory
    return Register(_mm512_gf2p8affine_epi64_epi8(__m512i(a), matrix, 0));
}
#include "wide_loops.hpp"
}  // namespace bits512

#define SAGE_CODES_IN_REGISTERS(bits, ...) \
    ((bits) == 512 ? bits512::__VA_ARGS__ : (bits) == 256 ? bits256::__VA_ARGS__ : 0)

#else
#define SAGE_CODES_IN_REGISTERS(bits, ...) 0
#endif

}  // namespace sage_codes
