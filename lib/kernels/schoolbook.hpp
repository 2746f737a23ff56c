// The schoolbook product, with the running sum in registers.
//
// One operand is cut into strips of a few limbs. A strip times one limb of the other operand is a row; each row lies
// one limb further up than the last, so the unfinished sum is a window as wide as the strip that slides along:
//
//         x x x x      row 0
//       x x x x        row 1        A row reads at most one limb of the product from memory, and writes one.
//     x x x x          row 2
//
// A kernel set supplies `Rows`, with internal linkage:
//   widest                              the widest strip, 2 to 8
//   add_row<Width, First>(r, a, f)      r[0..Width] = r[0] + r[1..Width] + a[0..Width) f, which always fits;
//                                       if First, r[1..Width] counts as 0
//   double_and_add_squares(p, a, n)     p[0..2n) = 2 p + the sum of a[i]^2 B^2i
#pragma once

#include "kernels/limb_kernels.hpp"

#include <cassert>
#include <utility>

namespace limbwise::detail {

template <class Rows>
class Schoolbook {
public:
    static void install(LimbKernels& kernels) noexcept {
        kernels.multiply = multiply;
        kernels.square = square;
        kernels.unrolled = unrolled_table(std::make_index_sequence<LimbKernels::longest_unrolled>{});
        kernels.by_short = by_short_table(std::make_index_sequence<LimbKernels::longest_short>{});
    }

    static void multiply(Limb* product, const Limb* a, std::size_t a_size, const Limb* b, std::size_t b_size) noexcept {
        assert(a_size >= b_size && b_size >= 1);
        if (b_size > widest) return multiply_in_strips(product, a, a_size, b, b_size);
        // Rows of two or three limbs would spend more on loads and stores than on products, so cut up `a` instead.
        if (b_size > 1 && 2 * b_size < widest && a_size > b_size)
            return multiply_in_strips(product, b, b_size, a, a_size);
        strips.first[b_size - 1](product, a, a_size, b);
    }

    // The products a[i] a[j] with i < j are taken once and doubled.
    static void square(Limb* product, const Limb* a, std::size_t n) noexcept {
        if (n <= least_for_triangles) return strips.first[n - 1](product, a, n, a);
        product[0] = 0;
        product[2 * n - 1] = 0;
        triangle_strip<false>(product, a, n);
        for (std::size_t i = widest; i + 1 < n; i += widest) triangle_strip<true>(product + 2 * i, a + i, n - i);
        Rows::double_and_add_squares(product, a, n);
    }

private:
    static constexpr std::size_t widest = Rows::widest;
    static constexpr std::size_t least_for_triangles = 4;  // up to here, the doubling costs more than it saves

    template <std::size_t Width, bool Add, bool First = false>
    [[gnu::always_inline]] static void row(Limb& out, Limb* window, const Limb* strip, Limb factor) noexcept {
        window[0] = Add ? out : 0;
        Rows::template add_row<Width, First>(window, strip, factor);
        out = window[0];
    }

    // Limb by limb, because a vector store would send the window through memory first.
    template <std::size_t Width>
    [[gnu::always_inline]] static void store_window(volatile Limb* out, const Limb* window) noexcept {
#pragma GCC unroll 8
        for (std::size_t i = 0; i < Width; ++i) out[i] = window[i + 1];
    }

    // product[0..n + Width) = a[0..n) b[0..Width), plus product[0..n) if Add.
    template <std::size_t Width, bool Add>
    static void strip(Limb* product, const Limb* a, std::size_t n, const Limb* b) noexcept {
        Limb window[Width + 1]{};
        const Limb* const end = a + n;
        row<Width, Add, true>(*product++, window, b, *a++);
        while (a != end) row<Width, Add>(*product++, window, b, *a++);
        store_window<Width>(product, window);
    }

    // The last two strips share their limbs evenly: a very narrow one would be slow.
    static constexpr std::size_t next_width(std::size_t left) noexcept {
        return left <= widest ? left : left < 2 * widest ? left / 2 : widest;
    }

    // The strips from limb `Done` of b on.
    template <std::size_t Size, std::size_t Done = 0>
    static void unrolled(Limb* product, const Limb* a, const Limb* b) noexcept {
        constexpr std::size_t width = next_width(Size - Done);
        Limb window[width + 1]{};
        row<width, Done != 0, true>(product[Done], window, b + Done, a[0]);
#pragma GCC unroll 16
        for (std::size_t i = 1; i < Size; ++i) row<width, Done != 0>(product[Done + i], window, b + Done, a[i]);
        store_window<width>(product + Done + Size, window);
        if constexpr (Done + width < Size) unrolled<Size, Done + width>(product, a, b);
    }

    template <std::size_t... I>
    static constexpr auto unrolled_table(std::index_sequence<I...> /*sizes*/) noexcept {
        return std::array<LimbKernels::Unrolled, sizeof...(I)>{unrolled<I + 1>...};
    }

    template <std::size_t Size, std::size_t Done = 0>
    static void by_short(Limb* product, const Limb* a, std::size_t n, const Limb* b) noexcept {
        constexpr std::size_t width = next_width(Size - Done);
        strip<width, Done != 0>(product + Done, a, n, b + Done);
        if constexpr (Done + width < Size) by_short<Size, Done + width>(product, a, n, b);
    }

    template <std::size_t... I>
    static constexpr auto by_short_table(std::index_sequence<I...> /*sizes*/) noexcept {
        return std::array<LimbKernels::ByShort, sizeof...(I)>{by_short<I + 1>...};
    }

    using Strip = LimbKernels::ByShort;
    struct Strips {
        Strip first[widest];
        Strip later[widest];
    };
    static constexpr Strips strips = []<std::size_t... i>(std::index_sequence<i...>) {
        return Strips{{strip<i + 1, false>...}, {strip<i + 1, true>...}};
    }
    (std::make_index_sequence<widest>{});

    [[gnu::noinline]] static void multiply_in_strips(Limb* product, const Limb* a, std::size_t a_size, const Limb* b,
                                                     std::size_t b_size) noexcept {
        const Strip* kind = strips.first;
        for (std::size_t done = 0; done < b_size; kind = strips.later) {
            const std::size_t width = next_width(b_size - done);
            kind[width - 1](product + done, a, a_size, b + done);
            done += width;
        }
    }

    // The products a[i] a[j] with i < j < n and i < widest, for n >= 2. Row j has j of them, so the window grows by a
    // limb with each row until it is full.
    template <bool Add>
    static void triangle_strip(Limb* product, const Limb* a, std::size_t n) noexcept {
        Limb window[widest + 1]{};
        triangle_rows<1, Add>(product, a, n, window);
    }

    template <std::size_t Width, bool Add>
    [[gnu::always_inline]] static void triangle_rows(Limb* product, const Limb* a, std::size_t n,
                                                     Limb* window) noexcept {
        window[Width] = 0;
        if constexpr (Width == widest) {
            const Limb* const end = a + n;
            product += Width;
            for (const Limb* next = a + Width; next != end; ++next) row<Width, Add>(*product++, window, a, *next);
            store_window<Width>(product, window);
        } else {
            row<Width, Add>(product[Width], window, a, a[Width]);
            if (n == Width + 1) return store_window<Width>(product + n, window);
            triangle_rows<Width + 1, Add>(product, a, n, window);
        }
    }
};

}  // namespace limbwise::detail
