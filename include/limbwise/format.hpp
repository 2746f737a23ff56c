// std::format for BigInt, with the specifications of built-in integers, where the standard library has it. Apart from
// <limbwise/bigint.hpp>, because <format> is slow to compile.
#pragma once

#include <limbwise/bigint.hpp>

#include <version>

#if defined(__cpp_lib_format)
#include <limbwise/detail/formatter.hpp>

#include <format>

template <>
struct std::formatter<limbwise::BigInt> : limbwise::detail::BigIntFormatter<std::format_error> {};
#endif
