#include "matrix/big/planes.hpp"

#include "integer/access.hpp"

#include <cassert>

namespace limbwise::detail {
namespace {

// Calls visit(place in the chunk, entry) for the entries in a chunk, and skips the padding at the end of each row.
template <class T>
void for_each_entry(MatrixView<T> entries, Interval chunk, auto&& visit) {
    const std::size_t stride = PlaneLayout{shape_of(entries)}.stride;
    assert(chunk.first + chunk.count <= entries.rows() * stride);
    std::size_t row = chunk.first / stride;
    std::size_t first = chunk.first % stride;
    for (std::size_t place = 0; place < chunk.count; place += stride - std::exchange(first, 0), ++row) {
        const std::size_t end = std::min(entries.cols(), first + chunk.count - place);
        for (std::size_t col = first; col < end; ++col) visit(place + col - first, entries(row, col));
    }
}

}  // namespace

LimbColumns gather_entries(const ConstBigView& entries, Interval chunk, std::size_t bits, const Scratch::Frame& frame) {
    const WordView limbs = take_padded(frame, limbs_to_split(bits) + 1, chunk.count);
    const std::size_t stride = limbs.row_stride();
    Word* const words = limbs.data();
    Word* const signs = &limbs(limbs.rows() - 1, 0);
    std::fill_n(words, limbs.rows() * stride, Word{0});
    for_each_entry(entries, chunk, [=](std::size_t place, const BigInt& entry) {
        assert(entry.bit_length() <= bits);
        const ConstLimbs magnitude = entry.limbs();
        signs[place] = Word{0} - Word{is_negative(entry)};
        for (const Limb limb : magnitude) words[std::exchange(place, place + stride)] = limb;
    });
    return {limbs, signs};
}

void join_entries(const BigView& entries, Interval chunk, const WordView& sums, unsigned digit_bits, Scratch& scratch) {
    const Scratch::Frame frame{scratch};
    const WordView limbs = take_padded(frame, limbs_for_bits(sums.rows() * digit_bits), chunk.count);
    Word* const signs = frame.take<Word>(chunk.count).data();
    kernels().residues.join({limbs, signs}, sums, digit_bits);
    for_each_entry(entries, chunk, [=](std::size_t place, BigInt& entry) {
        std::size_t size = limbs.rows();
        while (size > Storage::inline_limbs && limbs(size - 1, place) == 0) --size;
        write_limbs(entry, size, signs[place] != 0, [&](Limbs magnitude) {
            for (std::size_t i = 0; i < size; ++i) magnitude[i] = limbs(i, place);
        });
    });
}

}  // namespace limbwise::detail
