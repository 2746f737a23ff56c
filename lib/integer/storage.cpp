// A BigInt's heap block, and the limit on its size.
#include "integer/access.hpp"
#include "runtime/huge_pages.hpp"

#include <cstring>
#include <new>
#include <stdexcept>

namespace limbwise {
namespace detail {

Limb* allocate_limbs(std::size_t count) {
    void* const memory = ::operator new(count * sizeof(Limb));
    prefer_huge_pages(memory, count * sizeof(Limb));
    return static_cast<Limb*>(memory);
}

void free_limbs(Limb* limbs) noexcept { ::operator delete(limbs); }

void Storage::assign(ConstLimbs magnitude, bool negative) {
    magnitude = trimmed(magnitude);
    if (magnitude.size() > capacity()) *this = Storage{magnitude.size() + 1};  // a limb to spare, for a carry
    if (!magnitude.empty()) std::memmove(data(), magnitude.data(), magnitude.size_bytes());
    set_size(magnitude.size(), negative);
}

void throw_too_long(const char* what) {
    throw std::length_error{std::string{"the "} + what + " would pass BigInt::max_bits, the limit of 2^36 bits"};
}

void throw_negative_count(const char* what) { throw std::domain_error{std::string{"negative "} + what}; }

}  // namespace detail

BigInt BigInt::from_limbs(std::span<const Limb> magnitude, bool negative) {
    magnitude = detail::trimmed(magnitude);
    if (magnitude.size() > detail::max_limbs) detail::throw_too_long("number");
    BigInt value;
    value.storage_.assign(magnitude, negative);
    return value;
}

}  // namespace limbwise
