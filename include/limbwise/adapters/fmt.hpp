// {fmt} for BigInt, with the specifications of built-in integers: fmt::format("{:+#20x}", value).
#pragma once

#include <limbwise/detail/formatter.hpp>
#include <limbwise/format.hpp>

#include <fmt/format.h>

template <>
struct fmt::formatter<limbwise::BigInt> : limbwise::detail::BigIntFormatter<fmt::format_error> {};
