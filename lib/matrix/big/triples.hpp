// Hands rows of BigInt to the kernels of kernels/single_limb_kernels.hpp, which know integers only as triples of words.
//
// An inline BigInt is laid out as such a triple, and one with a heap block has a tag of 2 or more: see the table in
// <limbwise/detail/storage.hpp>. This is the only file of lib/matrix that relies on that, and a test checks it.
#pragma once

#include "kernels/kernels.hpp"

#include <limbwise/bigint.hpp>

#include <cassert>
#include <span>

namespace limbwise::detail {

static_assert(sizeof(BigInt) == Triple::words * sizeof(Word) && std::is_standard_layout_v<BigInt>);

[[nodiscard]] inline const Word* triples_of(std::span<const BigInt> row) noexcept {
    return reinterpret_cast<const Word*>(row.data());
}

[[nodiscard]] inline RowSummary summarize_row(std::span<const BigInt> row) noexcept {
    return kernels().residues.single_limbs.summarize(triples_of(row), row.size());
}

// For a kernel to overwrite. No entry may own a heap block, which would leak.
[[nodiscard]] inline Word* writable_triples_of(std::span<BigInt> row) noexcept {
    assert(summarize_row(row).single_limbs);
    return reinterpret_cast<Word*>(row.data());
}

}  // namespace limbwise::detail
