// The instructions that the kernel knows, and whether this processor has them.
//
// Two kinds serve the binary fields on both x86-64 and AArch64: shuffles, which look a register of
// bytes up in a table of 16 (shuffles.hpp), and the carry-less product (carryless.hpp).
// SAGE_CODES_SHUFFLES and SAGE_CODES_CLMUL are defined where they are built, and the first also
// marks a function that may use those registers. The other fields have loops for x86-64 alone, and
// so have the wide registers (wide_registers.hpp).
#pragma once

#include <cstddef>

#if defined(__x86_64__)
#include <immintrin.h>
#define SAGE_CODES_X86
#define SAGE_CODES_AVX2 __attribute__((target("avx2")))
#define SAGE_CODES_SHUFFLES SAGE_CODES_AVX2
#define SAGE_CODES_CLMUL
#elif defined(__aarch64__)
#include <arm_neon.h>
#ifdef __linux__
#include <sys/auxv.h>
#endif
#define SAGE_CODES_ARM
#define SAGE_CODES_SHUFFLES
#define SAGE_CODES_CLMUL
#endif

namespace sage_codes {

#if defined(SAGE_CODES_X86)
constexpr const char *shuffles_name = "avx2", *clmul_name = "pclmul";
constexpr std::size_t register_bytes = 32;
inline bool has_avx2() { return __builtin_cpu_supports("avx2"); }
inline bool has_shuffles() { return has_avx2(); }
inline bool has_clmul() { return __builtin_cpu_supports("pclmul"); }
inline bool has_fma() { return has_avx2() && __builtin_cpu_supports("fma"); }
inline bool has_gfni() { return __builtin_cpu_supports("gfni"); }
inline bool has_wide_clmul() { return __builtin_cpu_supports("vpclmulqdq"); }
inline bool has_avx512() {
    return __builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512dq");
}
#elif defined(SAGE_CODES_ARM)
constexpr const char *shuffles_name = "neon", *clmul_name = "pmull";
constexpr std::size_t register_bytes = 16;
inline bool has_avx2() { return false; }
inline bool has_shuffles() { return true; }
inline bool has_clmul() {
#if defined(__linux__)
    return getauxval(AT_HWCAP) & HWCAP_PMULL;
#elif defined(__APPLE__) || defined(__ARM_FEATURE_AES)
    return true;
#else
    return false;
#endif
}
#else
constexpr const char *shuffles_name = "portable", *clmul_name = "portable";
inline bool has_avx2() { return false; }
inline bool has_shuffles() { return false; }
inline bool has_clmul() { return false; }
#endif

#ifndef SAGE_CODES_X86
inline bool has_fma() { return false; }
inline bool has_gfni() { return false; }
inline bool has_wide_clmul() { return false; }
inline bool has_avx512() { return false; }
#endif

// The bits of the registers for a loop whose further instructions may be used, or else 0.
inline unsigned widest_registers(bool allowed) {
    return !allowed ? 0 : has_avx512() ? 512 : has_avx2() ? 256 : 0;
}

}  // namespace sage_codes
