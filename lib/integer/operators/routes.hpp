// How an operator gets from the public header to a kernel.
//
// For operands of a few limbs, the tests of sign, size and storage cost as much as the arithmetic. So each operator is
// written once, as a template, and this file compiles a copy of it for each common case, from which the compiler drops
// the tests whose answers the case implies. The way to one such copy is called a route.
//
// Take the new value `a + b`, where both operands are positive and have four limbs:
//
// 1. operator+, in the public header, calls Addition::try_inline(). That handles only values below 2^128, so it
//    returns false, and the header calls Addition::create(out, a, b) in the library. For `a += b` it would call
//    Addition::update(), whose destination may have a block already and may be an operand.
// 2. add.cpp defines create() and update() with the macros at the end of this file. Each calls Routes::dispatch().
// 3. dispatch() finds both operands on the heap, with at most FewLimbs::most limbs each. It chooses FewLimbs, the
//    inlined and unrolled kernels, and a Result (result.hpp) that takes its block from the thread's cache. For
//    longer operands it would choose AnyLimbs, which calls through the table of kernels for this CPU.
// 4. SignedSum::run<FewLimbs>(result, a, b), in add.cpp, finds the signs equal, and so adds the magnitudes. It calls
//    result.write_large(), asking for five limbs and passing a function that fills them.
// 5. The Result takes a block and calls that function, which runs the kernel FewLimbs::sum() and returns the size.
//    Had the cache been empty, the Result would have started again on the AnyLimbs route, which can allocate.
//
// Steps 2 to 5 are all inlined into create(). An algorithm such as SignedSum has these static functions, the first
// three of them templates over the kernels:
//
//   run(result, Term a, Term b)                   At least one operand is on the heap. An inline `b` has two limbs.
//   run(result, Term a, Limb b, bool negative)    `a` is on the heap, and `b` is below 2^64.
//   run(result, Term a, std::uint64_t count)      For a shift, which needs no other function. `a` is any value.
//   run_inline(result, a, b)                      Both operands are inline, though the result may not be.
#pragma once

#include "integer/operators/result.hpp"
#include "kernels/any_limbs.hpp"

#include <cassert>

namespace limbwise::detail {

// Whether a route uses the inlined kernels, so that no operand has more than FewLimbs::most limbs.
template <class Kernels>
concept Few = std::same_as<Kernels, FewLimbs>;

// Whether every size is at most FewLimbs::most. That is one less than a power of two, so one comparison tests them all.
[[nodiscard, gnu::always_inline]] inline bool are_few(auto... sizes) noexcept {
    static_assert(std::has_single_bit(FewLimbs::most + 1));
    return usually((sizes | ...) <= FewLimbs::most);
}

// The routes of Operation::create() if `Create` is true, and otherwise those of Operation::update(). `Operation` is the
// type that the public header declares, such as Addition, and `Algorithm` is the type that has run().
template <class Operation, class Algorithm, bool Create>
class Routes {
public:
    [[gnu::always_inline]] static void dispatch(Storage& out, const Storage& a, const Storage& b) {
        assert(is_canonical(a) && is_canonical(b) && !(Create && (&out == &a || &out == &b)));
        if (!is_on_heap(a)) [[unlikely]]
            return with_inline_first(out, a, b);
        if (!is_on_heap(b)) [[unlikely]]
            return with_inline_second(out, a, b);
        if (!are_few(a.heap_size(), b.heap_size())) return general_route<const Storage&>(out, a, b);
        // An algorithm that calls through the table even for short operands needs a stack frame. Its copy is kept out
        // of line, so that the branches above do not set that frame up.
        if constexpr (requires { Algorithm::calls_kernels; }) return with_short_operands_out_of_line(out, a, b);
        with_short_operands(out, a, b);
    }

    [[gnu::always_inline]] static void dispatch(Storage& out, const Storage& a, Limb b, bool negative) {
        assert(is_canonical(a) && !(b == 0 && negative) && !(Create && &out == &a));
        if (!is_on_heap(a)) [[unlikely]]
            return with_inline_and_limb(out, a, b, negative);
        if (!are_few(a.heap_size())) return general_route<Limb, bool>(out, a, b, negative);
        Algorithm::template run<FewLimbs>(FastResult<Limb, bool>{out, a, b, negative}, heap_term(a), b, negative);
    }

    [[gnu::always_inline]] static void dispatch(Storage& out, const Storage& a, std::uint64_t count) {
        assert(is_canonical(a) && !(Create && &out == &a));
        if (!is_on_heap(a)) [[unlikely]]
            return with_inline_shifted(out, a, count);
        if (!are_few(a.heap_size(), count / limb_bits)) return general_route<std::uint64_t>(out, a, count);
        Algorithm::template run<FewLimbs>(FastResult<std::uint64_t>{out, a, count}, heap_term(a), count);
    }

private:
    // The fallback of update(), for a destination whose block is too short or missing.
    template <class... Second>
    [[gnu::noinline]] static void through_temporary(Storage& out, const Storage& a, Second... b) {
        Storage result{Storage::Unset{}};
        Operation::create(result, a, b...);
        out = std::move(result);
    }

    template <class... Second>
    using GeneralResult =
        Result<Create ? Target::new_block : Target::own_block, &through_temporary<Second...>, Second...>;

    // For operands of any length. It is also the fallback of create() when the cache has no block.
    template <class... Second>
    [[gnu::noinline]] static void general_route(Storage& out, const Storage& a, Second... b) {
        run_general(GeneralResult<Second...>{out, a, b...}, a, b...);
    }
    [[gnu::always_inline]] static void run_general(auto result, const Storage& a, const Storage& b) {
        Algorithm::template run<AnyLimbs>(result, term_of(a), term_of(b));
    }
    [[gnu::always_inline]] static void run_general(auto result, const Storage& a, Limb b, bool negative) {
        Algorithm::template run<AnyLimbs>(result, heap_term(a), b, negative);
    }
    [[gnu::always_inline]] static void run_general(auto result, const Storage& a, std::uint64_t count) {
        Algorithm::template run<AnyLimbs>(result, term_of(a), count);
    }

    // The result of the routes for short operands. It never calls the allocator itself.
    template <class... Second>
    using FastResult = Result<Create ? Target::cached_block : Target::own_block,
                              Create ? &general_route<Second...> : &through_temporary<Second...>, Second...>;

    [[gnu::always_inline]] static void with_short_operands(Storage& out, const Storage& a, const Storage& b) {
        Algorithm::template run<FewLimbs>(FastResult<const Storage&>{out, a, b}, heap_term(a), heap_term(b));
    }
    [[gnu::noinline, gnu::flatten]] static void with_short_operands_out_of_line(Storage& out, const Storage& a,
                                                                                const Storage& b) {
        if (!are_few(a.heap_size(), b.heap_size())) __builtin_unreachable();
        with_short_operands(out, a, b);
    }

    // An operand below 2^64 goes to the overload for one limb. For the first operand, that needs Operation::Swapped.
    [[gnu::always_inline]] static void with_inline_first(Storage& out, const Storage& a, const Storage& b) {
        if (!is_on_heap(b)) return with_inline_operands(out, a, b);
        if constexpr (HasSwapped<Operation>) {
            if (a.high() == 0) return call_library<typename Operation::Swapped, Create>(out, b, a.low(), a.negative());
        }
        with_inline_and_heap(out, a, b);
    }

    [[gnu::always_inline]] static void with_inline_second(Storage& out, const Storage& a, const Storage& b) {
        b.high() == 0 ? call_library<Operation, Create>(out, a, b.low(), b.negative())
                      : with_heap_and_double_limb(out, a, b);
    }

    [[gnu::noinline, gnu::flatten]] static void with_inline_and_heap(Storage& out, const Storage& a, const Storage& b) {
        if (!are_few(b.heap_size())) return general_route<const Storage&>(out, a, b);
        // With a swapped operation, with_inline_first() has already dealt with an `a` of one limb.
        const bool has_two_limbs = HasSwapped<Operation> || a.high() != 0;
        assert(!is_on_heap(a) && has_two_limbs == (a.high() != 0));
        Algorithm::template run<FewLimbs>(FastResult<const Storage&>{out, a, b},
                                          Term{a.inline_data(), has_two_limbs ? 2U : 1U, a.negative()}, heap_term(b));
    }

    [[gnu::noinline, gnu::flatten]] static void with_heap_and_double_limb(Storage& out, const Storage& a,
                                                                          const Storage& b) {
        assert(!is_on_heap(b) && b.high() != 0);
        if (!are_few(a.heap_size())) return general_route<const Storage&>(out, a, b);
        Algorithm::template run<FewLimbs>(FastResult<const Storage&>{out, a, b}, heap_term(a),
                                          Term{b.inline_data(), 2, b.negative()});
    }

    [[gnu::noinline, gnu::flatten]] static void with_inline_operands(Storage& out, const Storage& a, const Storage& b) {
        Algorithm::run_inline(GeneralResult<const Storage&>{out, a, b}, a, b);
    }

    [[gnu::noinline, gnu::flatten]] static void with_inline_and_limb(Storage& out, const Storage& a, Limb b,
                                                                     bool negative) {
        const Storage widened{b, 0, Limb{negative}};
        Algorithm::run_inline(GeneralResult<Limb, bool>{out, a, b, negative}, a, widened);
    }

    [[gnu::noinline, gnu::flatten]] static void with_inline_shifted(Storage& out, const Storage& a,
                                                                    std::uint64_t count) {
        if (!are_few(count / limb_bits)) return general_route<std::uint64_t>(out, a, count);
        Algorithm::template run<FewLimbs>(FastResult<std::uint64_t>{out, a, count}, term_of(a), count);
    }
};

// Stores the magnitude of `a` with the given sign.
template <class Kernels>
[[gnu::always_inline]] inline void write_copy(auto result, Term a, bool negative) {
    if (a.size <= Storage::inline_limbs) return result.write_small(a.limbs[1], a.limbs[0], negative);
    result.write_large(a.size, negative, [=](Limb* out) noexcept {
        if (!result.overwrites(a)) Kernels::copy(out, a.limbs, a.size);
        return a.size;
    });
}

}  // namespace limbwise::detail

// These macros define an operation's create() and update() for one type of second operand: a value, a limb with its
// sign, or a shift count. The functions stay out of line even with link-time optimisation, because the address of the
// thread's block_cache must not be kept in a caller (see block_cache.hpp).
// NOLINTBEGIN(bugprone-macro-parentheses, cppcoreguidelines-macro-usage)
#define LIMBWISE_DEFINE_ROUTES(Operation, Algorithm, parameters, ...)       \
    [[gnu::noinline, gnu::flatten]] void Operation::create parameters {     \
        Routes<Operation, Algorithm, true>::dispatch(out, a, __VA_ARGS__);  \
        assert(is_canonical(out));                                          \
    }                                                                       \
    [[gnu::noinline, gnu::flatten]] void Operation::update parameters {     \
        Routes<Operation, Algorithm, false>::dispatch(out, a, __VA_ARGS__); \
        assert(is_canonical(out));                                          \
    }
#define LIMBWISE_ROUTES_BY_VALUE(Operation, Algorithm) \
    LIMBWISE_DEFINE_ROUTES(Operation, Algorithm, (Storage & out, const Storage& a, const Storage& b), b)
#define LIMBWISE_ROUTES_BY_LIMB(Operation, Algorithm) \
    LIMBWISE_DEFINE_ROUTES(Operation, Algorithm, (Storage & out, const Storage& a, Limb b, bool negative), b, negative)
#define LIMBWISE_ROUTES_BY_COUNT(Operation, Algorithm) \
    LIMBWISE_DEFINE_ROUTES(Operation, Algorithm, (Storage & out, const Storage& a, std::uint64_t count), count)
// NOLINTEND(bugprone-macro-parentheses, cppcoreguidelines-macro-usage)
