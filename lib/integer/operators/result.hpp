// Where an operator puts its result: in a new block, or in the block that the destination already has.
//
// An operator's run() (see routes.hpp) receives a `result`, without knowing its kind, and ends with one of these calls:
//
//   write(count, negative, fill)        Finds a block of `count` limbs and calls fill(limbs), which writes the
//                                       magnitude and returns its size without leading zeros. A size of up to two may
//                                       include leading zeros, since such a value is then moved inline.
//   write_large(count, negative, fill)  As write(), for a magnitude that is known to be at least 2^128.
//   write_small(high, low, negative)    Stores a magnitude below 2^128 inline.
//   hand_to(function)                   Calls function(out, a, b), with the operator's original arguments.
//
// If no block is at hand, write() does not call `fill`: a slower function starts the operation again. So run() must
// change nothing before its last call.
#pragma once

#include "integer/access.hpp"
#include "runtime/block_cache.hpp"

#include <cassert>
#include <tuple>

namespace limbwise::detail {

enum class Target {
    // The destination is inline and is not an operand. The block comes from the thread's cache, or else the fallback
    // runs.
    cached_block,
    // As cached_block, but a block is allocated if the cache has none. The fallback never runs.
    new_block,
    // The destination may be an operand. Its own block is reused; if that is too short or missing, the fallback runs.
    own_block,
};

// The destination and the operands of one operation. `Second` is the type of the second operand: a value, a shift
// count, or a limb and its sign. Fallback(out, a, b...) is reached by a tail call, so the fast path needs no stack
// frame.
template <Target Kind, auto Fallback, class... Second>
class Result {
public:
    Result(Storage& out, const Storage& a, Second... b) noexcept : out_{out}, a_{a}, b_{b...} {
        assert(Kind == Target::own_block || !is_on_heap(out));
    }

    // `fill` may throw only if it overwrites no operand. The destination is zero after such an exception.
    template <bool MayBeSmall = true>
    [[gnu::always_inline]] void write(std::size_t count, bool negative, auto fill) const {
        Limb* limbs = nullptr;
        if constexpr (Kind == Target::own_block) {
            if (!usually(count <= out_.capacity())) return hand_to(Fallback);
            limbs = out_.block();
            out_.set_heap_sign(negative);
        } else {
            if (Kind == Target::cached_block && !usually(block_cache.has_short(count))) return hand_to(Fallback);
            const Block block = Kind == Target::cached_block ? block_cache.take_short(count) : block_cache.take(count);
            limbs = block.limbs;
            out_.set_block(limbs, block.capacity, negative);
        }
        std::size_t size = 0;
        try {
            size = fill(limbs);
        } catch (...) {
            out_.replace(0, 0, 0);
            throw;
        }
        assert(size <= count && (MayBeSmall || size > Storage::inline_limbs));
        out_.set_heap_size(size);
        if (MayBeSmall && !usually(size > Storage::inline_limbs)) move_inline(out_);
        assert(is_canonical(out_));
    }

    [[gnu::always_inline]] void write_large(std::size_t count, bool negative, auto fill) const {
        write<false>(count, negative, fill);
    }

    [[gnu::always_inline]] void write_small(Limb high, Limb low, bool negative) const noexcept {
        const Limb sign_bit = Limb{negative} & Limb{(high | low) != 0};
        Kind == Target::own_block ? out_.replace(low, high, sign_bit) : out_.set_words(low, high, sign_bit);
    }

    [[gnu::always_inline]] void hand_to(auto function) const {
        if constexpr (sizeof...(Second) == 1) {
            function(out_, a_, std::get<0>(b_));
        } else {
            function(out_, a_, std::get<0>(b_), std::get<1>(b_));
        }
    }

    // Calls function(out, a, b) with other operands, such as a limb that has been made into a value.
    [[gnu::always_inline]] void hand_to(auto function, const Storage& a, const Storage& b) const {
        hand_to([&](Storage& out, const auto&... /*operands*/) { function(out, a, b); });
    }

    // Whether the limbs that write() would fill are those of `operand`.
    [[nodiscard]] bool overwrites(Term operand) const noexcept {
        return Kind == Target::own_block && out_.block() == operand.limbs;
    }

private:
    Storage& out_;
    const Storage& a_;
    std::tuple<Second...> b_;
};

}  // namespace limbwise::detail
