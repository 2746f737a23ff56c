// Contexts for long chains of products modulo one m, which is above 1 and has no leading zero.
//
// A context holds m and whatever it has precomputed from m, and chooses the form in which residues are kept. It owns
// all of that and never changes, so it may outlive the call that made it, and any number of threads may use it, each
// with a Workspace of its own. An element is size() limbs that start on a cache line. Results may be operands.
//
//   encode(x, a, work)        x = the element for a, which is below m and no longer than m
//   decode(a, x, work)        a = the least non-negative residue that x stands for, in as many limbs as m has
//   multiply(z, x, y, work)   z = x y, which is cheaper if x and y are the same span
//   add(x, y)                 x += y, where x is a result of multiply() and y one of encode()
//
// Some contexts reduce lazily, so two elements may differ and stand for the same residue: decode them to compare them.
// chooser.hpp picks the fastest context for a modulus.
#pragma once

#include "natural/limbs.hpp"
#include "runtime/scratch.hpp"

#include <concepts>

namespace limbwise::detail {

// The temporaries of one thread's operations: the context's workspace_size() limbs, and scratch for whatever else.
class Workspace {
public:
    Workspace(std::size_t limbs, Scratch& scratch) : scratch_{scratch}, frame_{scratch}, limbs_{frame_.take(limbs)} {}

    [[nodiscard]] Limbs limbs() const noexcept { return limbs_; }
    [[nodiscard]] Scratch& scratch() const noexcept { return scratch_; }

private:
    Scratch& scratch_;
    Scratch::Frame frame_;
    Limbs limbs_;
};

// Enough for powers.
template <class Context>
concept MultiplicativeContext = requires(const Context& context, Limbs out, ConstLimbs in, const Workspace& work) {
    { context.size() } -> std::same_as<std::size_t>;
    { context.workspace_size() } -> std::same_as<std::size_t>;
    context.encode(out, in, work);
    context.decode(out, in, work);
    context.multiply(out, in, in, work);
};

template <class Context>
concept ModularContext = MultiplicativeContext<Context> && requires(const Context& context, Limbs out, ConstLimbs in) {
    context.add(out, in);
};

// The memory that a context owns. The tables of a short modulus fit inside it, so making a context for one call
// allocates nothing. In return such a context cannot be moved: to keep one, make it with std::make_shared.
class ContextMemory {
public:
    ContextMemory() noexcept : frame_{scratch_} {}

    [[nodiscard]] const Scratch::Frame& frame() const noexcept { return frame_; }

    [[nodiscard]] ConstLimbs copy_of(ConstLimbs a) const {
        const Limbs copy = frame_.take(a.size());
        assign(copy, a);
        return copy;
    }

private:
    Scratch scratch_;
    Scratch::Frame frame_;
};

}  // namespace limbwise::detail
