// The one argument that each example takes.
#pragma once

#include <charconv>
#include <optional>
#include <string_view>

// The program's only argument, if that is a whole number from 0 to `most`.
inline std::optional<unsigned long> only_argument(int argc, char** argv, unsigned long most) {
    if (argc != 2) return std::nullopt;
    const std::string_view text = argv[1];
    unsigned long value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (error != std::errc{} || end != text.data() + text.size() || value > most) return std::nullopt;
    return value;
}
