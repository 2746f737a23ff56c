/// \file
/// Lets std::format print a BigInt, where the standard library has it.
///
/// This is separate from <limbwise/bigint.hpp> because `<format>` is slow to compile.
#pragma once

#include <limbwise/bigint.hpp>

#include <version>

#if defined(__cpp_lib_format)
#include <limbwise/detail/formatter.hpp>

#include <format>

/// Formats a BigInt as a built-in integer, by `[[fill]align][sign][#][0][width][L][type]`. The type is one of `b`, `B`,
/// `d`, `o`, `x` and `X`. The cost is that of BigInt::to_string(). A bad specification is a std::format_error.
template <>
struct std::formatter<limbwise::BigInt> : limbwise::detail::BigIntFormatter<std::format_error> {};
#endif
