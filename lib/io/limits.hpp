// Limits on the resources that reading a file may take. docs/errors.md lists them.
#pragma once

#include <cstddef>
#include <cstdint>

namespace limbwise::detail {

inline constexpr std::int64_t max_cell_exponent = 1'000'000;
inline constexpr std::size_t max_bracket_depth = 2;

// A gzip file may unpack to the greater of these: a size, and a multiple of its own.
inline constexpr std::uint64_t max_unpacked_bytes = std::uint64_t{1} << 30;
inline constexpr std::uint64_t max_unpacked_ratio = 100;

}  // namespace limbwise::detail
