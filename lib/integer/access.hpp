// How code inside the library writes a BigInt's limbs without copying them.
#pragma once

#include "natural/limbs.hpp"

#include <limbwise/bigint.hpp>

#include <array>

namespace limbwise::detail {

inline constexpr std::size_t max_limbs = BigInt::max_bits / limb_bits;

[[noreturn]] void throw_too_long(const char* what);

// Throws std::length_error, which names the result as `what`, if `bits` passes BigInt::max_bits. Whatever can make a
// longer value than its operands calls this first: the functions below do not.
inline void check_bit_length(UInt128 bits, const char* what) {
    if (bits > BigInt::max_bits) throw_too_long(what);
}

[[nodiscard]] constexpr std::size_t limbs_for_bits(std::uint64_t bits) noexcept {
    return (bits + limb_bits - 1) / limb_bits;
}

[[nodiscard]] inline bool is_negative(const BigInt& value) noexcept { return storage_of(value).negative(); }

// out = +-magnitude, which may have leading zeros and may be part of `out`. If this throws, `out` is unchanged.
inline void assign_limbs(BigInt& out, ConstLimbs magnitude, bool negative = false) {
    storage_of(out).assign(magnitude, negative);
}

// Drops the value of `out`, and gives `count` of its limbs, uninitialised. Write them, then call set_size(); until then
// `out` holds some valid value.
[[nodiscard]] inline Limbs reserve_limbs(BigInt& out, std::size_t count) {
    Storage& storage = storage_of(out);
    if (count > storage.capacity()) storage = Storage{count};
    storage.set_size(0, false);
    return {storage.data(), count};
}

// Makes the first `count` reserved limbs, which may have leading zeros, the magnitude.
inline void set_size(BigInt& out, std::size_t count, bool negative = false) noexcept {
    storage_of(out).set_size(count, negative);
}

// Room for a result that may replace one of its operands, or turn out small enough to need no allocation.
//
// The room is out's own limbs if there are enough, still holding its magnitude, and is otherwise elsewhere. Either way
// the operands' limbs stay readable until finish(). Nothing may throw between the first write and finish() if `out` is
// an operand; if it is not, clear it first with set_size(out, 0).
class LimbWriter {
public:
    LimbWriter(BigInt& out, std::size_t count) : out_{storage_of(out)}, room_{find_room(count), count} {}
    LimbWriter(const LimbWriter&) = delete;
    LimbWriter& operator=(const LimbWriter&) = delete;
    ~LimbWriter() = default;

    [[nodiscard]] Limbs limbs() const noexcept { return room_; }

    // Makes limbs(), which may have leading zeros, the magnitude. If this throws, `out` is unchanged.
    void finish(bool negative) {
        if (room_.data() == short_room_.data()) return out_.assign(room_, negative);
        if (!fresh_.is_inline()) out_ = std::move(fresh_);
        out_.set_size(room_.size(), negative);
    }

private:
    Limb* find_room(std::size_t count) {
        if (count <= out_.capacity()) return out_.data();
        if (count <= short_room_.size() && out_.is_inline()) return short_room_.data();
        // A value that has outgrown one block is likely to go on growing.
        fresh_ = Storage{out_.is_inline() ? count : count + count / 8};
        return fresh_.data();
    }

    Storage& out_;
    Storage fresh_;
    std::array<Limb, 2 * Storage::inline_limbs> short_room_;
    Limbs room_;
};

}  // namespace limbwise::detail
