/// \file
/// Lets the {fmt} library format a BigInt, as in `fmt::format("{:+#20x}", value)`.
#pragma once

#include <limbwise/detail/formatter.hpp>
#include <limbwise/format.hpp>

#include <fmt/format.h>

/// Formats a BigInt as a built-in integer, by `[[fill]align][sign][#][0][width][L][type]`. The type is one of `b`, `B`,
/// `d`, `o`, `x` and `X`. The cost is that of BigInt::to_string(). A bad specification is a fmt::format_error.
template <>
struct fmt::formatter<limbwise::BigInt> : limbwise::detail::BigIntFormatter<fmt::format_error> {};
