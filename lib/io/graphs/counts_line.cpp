#include "io/graphs/counts_line.hpp"

#include "graph/numbering.hpp"

namespace limbwise::detail {
namespace {

struct VertexTally {
    std::size_t distinct = 0;
    std::uint64_t greatest_id = 0;

    // Isolated vertices are counted, but not listed.
    [[nodiscard]] bool allows(std::uint64_t count) const noexcept {
        return count == distinct || (count > distinct && count >= greatest_id);
    }
};

VertexTally tally_vertices(const Table& table, RowSpan edges) {
    Numbering<std::string_view> vertex_of;
    Cells cells;
    for (const std::string_view row : edges) {
        table.split(row, cells);
        for (std::size_t end = 0; end < std::min<std::size_t>(cells.size(), 2); ++end) vertex_of(cells[end]);
    }
    VertexTally tally{.distinct = vertex_of.keys().size()};
    for (const std::string_view id : vertex_of.keys()) {
        tally.greatest_id = std::max(tally.greatest_id, parse_integer<std::uint64_t>(id).value_or(0));
    }
    return tally;
}

// Empty unless every cell is a count.
std::vector<std::uint64_t> counts_of(const Table& table, std::string_view row) {
    std::vector<std::uint64_t> counts;
    for (const std::string_view cell : table.cells_of(row)) {
        const auto count = parse_integer<std::uint64_t>(cell);
        if (!count) return {};
        counts.push_back(*count);
    }
    return counts;
}

}  // namespace

Match match_counts_line(const Table& table, RowSpan rows) {
    if (table.in_brackets() || rows.size() < 3) return Match::none;
    const std::vector<std::uint64_t> counts = counts_of(table, rows.front());
    if (counts.size() != 2 && counts.size() != 3) return Match::none;
    const RowSpan edges = rows.subspan(1);
    const std::size_t width = table.cells_of(edges.front()).size();
    // With only a few edges, the less usual forms would often match by chance.
    const bool is_long = edges.size() > 3;
    const auto are = [&](std::uint64_t vertex_count, std::uint64_t edge_count) {
        const bool both_ways = is_long && edges.size() % 2 == 0 && edge_count == edges.size() / 2;
        return (edge_count == edges.size() || both_ways) && tally_vertices(table, edges).allows(vertex_count);
    };
    const bool is_size_line = counts.size() == 3 && counts[0] == counts[1] && are(counts[0], counts[2]);
    const bool has_edges_first =
        is_long && counts[0] == edges.size() && (counts[1] == width || are(counts[1], counts[0]));
    const bool stands_out = width != counts.size() && width >= 2 && table.all_have_width(edges, width);
    const bool is_usual = are(counts[0], counts[1]);
    if (stands_out && ((is_usual && counts[1] == edges.size()) || is_size_line)) return Match::certain;
    if (is_usual || is_size_line || has_edges_first) return Match::possible;
    // The count of edges may be wrong.
    return stands_out && tally_vertices(table, edges).allows(counts[0]) ? Match::possible : Match::none;
}

bool may_count_missing_edges(const Table& table, RowSpan rows) {
    // With fewer edges, the first would often have the two greatest ids by chance.
    constexpr std::size_t fewest_edges = 8;
    if (table.in_brackets() || rows.size() <= fewest_edges) return false;
    const std::vector<std::uint64_t> counts = counts_of(table, rows.front());
    const RowSpan edges = rows.subspan(1);
    if (counts.size() != 2 || counts[0] > 4 * edges.size() ||
        counts[1] <= std::max<std::uint64_t>(edges.size(), counts[0] + 1) ||
        UInt128{counts[0]} * counts[0] < counts[1]) {
        return false;
    }
    // Testing the last row first saves a pass over all the rows for most edge lists.
    if (!tally_vertices(table, edges.last(1)).allows(counts[0])) return false;
    const VertexTally tally = tally_vertices(table, edges);
    return tally.greatest_id <= counts[0] && counts[0] <= 2 * tally.distinct;
}

std::size_t lone_counts_above(const Table& table, RowSpan rows) {
    std::vector<std::uint64_t> counts;
    for (; counts.size() < 2 && rows.size() > 1; rows = rows.subspan(1)) {
        const std::vector<std::uint64_t> row = counts_of(table, rows.front());
        if (row.size() != 1) break;
        counts.push_back(row.front());
    }
    const std::size_t width = table.cells_of(rows.front()).size();
    if (counts.empty() || width < 2 || !table.all_have_width(rows, width)) return 0;
    const VertexTally tally = tally_vertices(table, rows);
    const bool fits =
        counts.back() == rows.size() || counts.front() == tally.distinct || counts.front() - tally.greatest_id <= 1;
    return fits ? counts.size() : 0;
}

}  // namespace limbwise::detail
