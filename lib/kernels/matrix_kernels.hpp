// Kernels for matrices of words. All arithmetic is modulo 2^64; where size matters, a word is read as signed.
//
// A product is organised as in BLIS: blocks of the operands are packed into panels, and a micro-kernel multiplies a
// left and a right panel into a small tile of the result, which it keeps in registers. The "depth" is the dimension
// that the operands share.
//
// A lane is one way to multiply entries inside a vector. The fewer bits it takes, the more products an instruction
// gives. What must fit a lane is not the entries but the distance from the least to the greatest, because packing
// subtracts an offset from each operand. With a = a' + s and b = b' + t,
//
//   sum a b  =  sum a' b'  +  t sum a  +  s sum b'
//                             the row's   the column's term
//
// Packing also computes those two terms, and stores them with the panels.
//
// Views are passed by reference. Copying one that was just built stalls the CPU for as long as a tiny product takes.
#pragma once

#include <limbwise/detail/matrix_view.hpp>

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>

namespace limbwise::detail {

using Word = std::uint64_t;
using WordView = MatrixView<Word>;
using ConstWordView = MatrixView<const Word>;

struct EntryRange {
    std::int64_t min;
    std::int64_t max;
};

// Whether a product replaces what its output holds, or is added to it.
enum class Update { assign, add };

enum class Lane {
    int8,         // dot products of bytes
    int16,        // dot products of 16-bit entries
    split_int16,  // the same with b cut into bytes, so that sums of full 16-bit entries have room to grow
    float64,      // doubles, while every sum is an integer that they hold
    int52,        // 52-bit products
    int32,        // 64-bit products
    int64,        // the low halves of 128-bit products
};
inline constexpr std::size_t lane_count = 7;

// The entries that a lane takes from one operand, after the offset is subtracted: `bits` bits, signed or not. With 64,
// the offset is 0.
struct LaneOperand {
    unsigned bits;
    bool is_signed;
};

struct LaneLimits {
    LaneOperand left;
    LaneOperand right;
    Word most_sum = 0;                 // the largest magnitude that an accumulator holds; 0 if it may wrap
    Word most_right_piece = ~Word{0};  // if the lane cuts b's entries, no piece is larger
};

struct Offsets {
    Word left;
    Word right;
};

// A packed tile of a product: c is at most tile_rows x tile_cols.
struct Tile {
    WordView c;
    const std::byte* left;
    const std::byte* right;
    std::size_t depth;
    std::size_t run;  // so many products fit an accumulator; a multiple of the lane's group
    Update update;
};

// Panels are aligned to a cache line, and no side is 0.
struct LaneKernels {
    LaneLimits limits;
    std::size_t tile_rows;
    std::size_t tile_cols;
    std::size_t vector_cols;  // a tile at the right edge costs as much as the next multiple of this
    std::size_t group;        // the depth that one step of the micro-kernel covers

    // Multiples of a cache line.
    std::size_t (*left_panel_bytes)(std::size_t depth) noexcept;
    std::size_t (*right_panel_bytes)(std::size_t depth) noexcept;

    // At most tile_rows rows of a, into one panel.
    void (*pack_left)(std::byte* panel, const ConstWordView& a, Offsets offsets) noexcept;
    // Each tile_cols columns of b, into one panel; they lie panel_stride bytes apart.
    void (*pack_right)(std::byte* panels, std::size_t panel_stride, const ConstWordView& b, Offsets offsets) noexcept;
    // Optional: null if the kernel set has no use for this lane.
    void (*multiply_tile)(const Tile& tile) noexcept;
};

// c = a b or c += a b, straight from the operands. No side is 0, and c overlaps neither operand.
using DirectProduct = void (*)(const WordView& c, const ConstWordView& a, const ConstWordView& b,
                               Update update) noexcept;

struct MatrixKernels {
    // For a matrix that is not empty. The first gives the least and the greatest entry. The second is faster, and gives
    // the smallest range of the form [-2^b, 2^b - 1] that holds them.
    EntryRange (*range)(const ConstWordView& entries) noexcept;
    EntryRange (*rough_range)(const ConstWordView& entries) noexcept;

    // Entry by entry; out may be a or b.
    void (*add)(std::span<Word> out, const Word* a, const Word* b) noexcept;
    void (*subtract)(std::span<Word> out, const Word* a, const Word* b) noexcept;

    // out = factor words or out += factor words, as the least residues modulo m = 2^bits - 1, for 11 to 31 bits. The
    // factor is at most m.
    void (*reduce)(std::span<Word> out, const Word* words, Word factor, unsigned bits, Update update) noexcept;

    DirectProduct direct_int32;  // every entry fits std::int32_t
    DirectProduct direct_int64;
    std::size_t direct_cols;  // a power of two: they work on so many columns at once, unless there is only one

    std::array<LaneKernels, lane_count> lanes;

    [[nodiscard]] LaneKernels& operator[](Lane lane) noexcept { return lanes[static_cast<std::size_t>(lane)]; }
    [[nodiscard]] const LaneKernels& operator[](Lane lane) const noexcept {
        return lanes[static_cast<std::size_t>(lane)];
    }
};

}  // namespace limbwise::detail
