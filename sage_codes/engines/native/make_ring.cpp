// Which type serves the coefficients of each Galois ring.
#include "kernel.hpp"
#include "prime_fields.hpp"
#include "ring_kernel.hpp"
#include "wide_prime_field.hpp"

namespace sage_codes {

AnyRing* make_ring(AnyField& field, const Limbs& prime, size_t r, const Limbs& tail,
                   bool portable) {
    require(prime.size() == 4 && !prime[2] && !prime[3], "the characteristic is too large");
    const u128 p = integer_at<u128>(prime.data(), sizeof p);
    require(p >= 2 && r >= 1 && r <= 128, "the characteristic is not a prime power");
    auto ring = [&](auto coefficients) -> AnyRing* {
        return new RingKernel<decltype(coefficients)>(coefficients, field, p, unsigned(r), tail);
    };
    if (p == 2)
        return r <= 16   ? ring(Wrapping<u16>(r, portable))
               : r <= 64 ? ring(Wrapping<u64>(r, portable))
                         : ring(Wrapping<u128>(r, portable));
    require(p & 1, "the characteristic is not a prime power");
    u128 N = 1;
    for (size_t i = 0; i < r; i++)
        require(!__builtin_mul_overflow(N, p, &N), "the characteristic is too large");
    if (N >> 64) return ring(WidePrimeField(N));
    return N >> 31 ? ring(LargePrimeField(u64(N))) : ring(SmallPrimeField(u64(N), portable));
}

}  // namespace sage_codes
