// Which type serves each prime field, and each extension of odd characteristic.
#include "extension_field.hpp"
#include "field_kernel.hpp"
#include "kernel.hpp"
#include "prime_fields.hpp"
#include "table_fields.hpp"
#include "wide_prime_field.hpp"

namespace sage_codes {

AnyField* make_field(const Limbs& prime, const Limbs& modulus, bool portable) {
    require(prime.size() == 4, "the characteristic does not have four limbs");
    const u256 wide = integer_at<u256>(prime.data(), sizeof wide);
    require(wide > 1 && modulus.size() >= 2 && modulus.back() == 1, "the modulus is not monic");
    for (u64 c : modulus) require(c < wide, "the modulus is not reduced");
    const size_t m = modulus.size() - 1;
    require(m == 1 || (m <= 256 && !(wide >> 64)), "the field is too large");
    if (wide >> 64) return new FieldKernel<WidePrimeField>(portable, wide);
    const u64 p = u64(wide);
    if (m == 1 && p < (u64(1) << 31))
        return new FieldKernel<SmallPrimeField>(portable, p, portable);
    if (m == 1) return new FieldKernel<LargePrimeField>(portable, p);
    if (p == 2) return make_binary_field(modulus, portable);
    u128 q = 1;
    for (size_t i = 0; i < m; i++)
        if ((q *= p) > largest_table)
            return new FieldKernel<ExtensionField>(portable, p, modulus, portable);
    return new FieldKernel<ZechField>(portable, u32(p), modulus, u32(q), portable);
}

}  // namespace sage_codes
