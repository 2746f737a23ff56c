// The choice of an algorithm for a conversion to or from text.
//
// The number has n chunks (radix.hpp), and in each table the first row that applies is taken. Names such as
// text.read_split are rows of the tuning table.
//
//   to_text()      the base is a power of two      each chunk is a field of bits
//                  n <= max_stack_chunks           repeated division by the chunk base, on the stack
//                  n <= text.write_split           the same, in scratch
//                  otherwise                       down the tree of tree.hpp, to leaves of at most that size
//
//   from_text()    the base is a power of two      each chunk is a field of bits
//                  n <= text.read_split            Horner's rule
//                  otherwise                       up the tree, from leaves of at most that size
//
// Base 10 follows the same rules, with its constants compiled in.
#pragma once

#include "kernels/tuning.hpp"
#include "natural/text/radix.hpp"

namespace limbwise::detail {

// A number of up to this many chunks is not worth setting up scratch for, nor a call to copy it.
inline constexpr std::size_t max_stack_chunks = 8;

// The most chunks that are converted by the quadratic method, as one leaf of the tree.
[[nodiscard]] inline std::size_t max_leaf_for_writing() noexcept { return tuning().text.write_split; }
[[nodiscard]] inline std::size_t max_leaf_for_reading() noexcept { return tuning().text.read_split; }

// With `tree`, a number that is no longer than a leaf is not split at all.
enum class WritingMethod { bit_fields, leaf_on_stack, tree };

// `characters` is the text_room() of the number.
[[nodiscard]] inline WritingMethod writing_method(std::size_t characters, const Radix& radix) noexcept {
    if (radix.is_power_of_two()) return WritingMethod::bit_fields;
    return characters <= max_stack_chunks * radix.chunk_digits ? WritingMethod::leaf_on_stack : WritingMethod::tree;
}

enum class ReadingMethod { bit_fields, leaf, tree };

[[nodiscard]] inline ReadingMethod reading_method(std::size_t chunks, const Radix& radix) noexcept {
    if (radix.is_power_of_two()) return ReadingMethod::bit_fields;
    return chunks <= max_leaf_for_reading() ? ReadingMethod::leaf : ReadingMethod::tree;
}

// Whether reading should prepare a level's power as a Multiplier: it does if two products or more will use it.
[[nodiscard]] inline bool is_power_reused(std::size_t chunks, std::size_t level_length) noexcept {
    return chunks > 3 * level_length;
}

}  // namespace limbwise::detail
