// The optional instructions of a CPU.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <string_view>

namespace limbwise::detail {

// Spelled as the compilers' -m options spell them.
inline constexpr auto feature_names =
    std::to_array<std::string_view>({"avx2", "fma", "bmi", "bmi2", "adx", "avx512f", "avx512vl", "avx512bw", "avx512dq",
                                     "avx512ifma", "avx512vbmi", "avx512vnni", "avx512vpopcntdq"});

// A set of features.
class Features {
public:
    constexpr Features() noexcept = default;

    // From names with a space between them, as in Features{"avx2 fma"}. An unknown name throws, so a constant
    // that has one does not compile. (Clang 14 crashes if this is consteval.)
    constexpr explicit Features(std::string_view names) {
        while (!names.empty()) {
            const std::string_view name = names.substr(0, names.find(' '));
            std::size_t index = 0;
            while (feature_names.at(index) != name) ++index;
            bits_ |= std::uint64_t{1} << index;
            names.remove_prefix(std::min(name.size() + 1, names.size()));
        }
    }

    [[nodiscard]] constexpr bool includes(Features other) const noexcept { return (other.bits_ & ~bits_) == 0; }
    [[nodiscard]] constexpr Features with(Features other) const noexcept { return of_bits(bits_ | other.bits_); }
    [[nodiscard]] constexpr Features without(Features other) const noexcept { return of_bits(bits_ & ~other.bits_); }

    // Calls visit(name) for each feature in the set.
    constexpr void for_each_name(auto visit) const {
        for (std::size_t index = 0; index < feature_names.size(); ++index) {
            if ((bits_ >> index & 1) != 0) visit(feature_names[index]);
        }
    }

private:
    static constexpr Features of_bits(std::uint64_t bits) noexcept {
        Features features;
        features.bits_ = bits;
        return features;
    }

    std::uint64_t bits_ = 0;
};

// The features that both this CPU and the operating system support.
[[nodiscard]] Features cpu_features() noexcept;

}  // namespace limbwise::detail
