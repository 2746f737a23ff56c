// The graphs of the DIMACS challenges (.col, .clq, .gr, .max), and of PACE, which leaves out the letter before an edge:
//
//   c a comment
//   p edge 3 2      the problem, the vertices and the edges
//   e 1 2           an edge, between vertices from 1; or an arc with its weights: a 1 2 7
//   n 1 5           a vertex's weight or role

#include "io/fields.hpp"
#include "io/graphs/readers.hpp"
#include "io/signatures.hpp"

#include <utility>

namespace limbwise::detail {
namespace {

struct ProblemLine {
    std::string_view place;
    std::uint64_t vertices;
    std::uint64_t edges;
};

ProblemLine read_problem_line(const Document& document, std::string_view line) {
    std::string_view rest = line;
    take_word(rest);
    const std::string problem = lower_case(take_word(rest));
    if (is_one_of(problem, {"cnf", "wcnf", "sat", "hs"})) {
        document.fail(line, "this DIMACS file holds a " + quote(problem) + " problem, not a graph");
    }
    const ProblemLine counts{line, count_in(document, take_word(rest)), count_in(document, take_word(rest))};
    if (!trim(rest).empty()) document.fail(line, "expected 'p PROBLEM VERTICES EDGES', but found " + quote(line));
    check_vertex_limit(document, counts.vertices, line);
    return counts;
}

// Published files differ on whether an edge counts once or twice, and on whether it is listed once or twice.
void check_edge_count(const Document& document, const ProblemLine& problem, std::span<const Link> links) {
    if (links.size() == problem.edges) return;
    const auto rising = std::ranges::count_if(links, [](Link link) { return link.from < link.to; });
    if (links.size() == 2 * static_cast<std::size_t>(rising) && std::cmp_equal(rising, problem.edges)) return;
    const std::string mismatch = "the problem line promises " + counted(problem.edges, "edge") +
                                 ", but the file holds " + std::to_string(links.size());
    if (2 * links.size() != problem.edges) document.fail(problem.place, mismatch);
    document.remark(problem.place, "warning: " + mismatch + "; either it counts both directions, or half are missing");
}

}  // namespace

RawGraph read_dimacs(const Document& document) {
    std::optional<ProblemLine> problem;
    std::vector<Link> links;
    for (std::string_view text = document.content(); !text.empty();) {
        const std::string_view line = take_dimacs_line(text);
        if (line.empty()) break;
        std::string_view rest = line;
        const std::string_view kind = is_digit(line.front()) ? "e" : take_word(rest);
        if (kind == "p") {
            if (problem) document.fail(line, "a DIMACS file has one problem line, and this is a second");
            problem = read_problem_line(document, line);
        } else if (!problem) {
            document.fail(line, "expected DIMACS's 'p PROBLEM VERTICES EDGES', but found " + quote(line));
        } else if (kind == "e" || kind == "a") {
            const auto take_end = [&] {
                return static_cast<Vertex>(index_in(document, take_word(rest), problem->vertices));
            };
            links.push_back({take_end(), take_end()});
        } else if (!is_one_of(kind, {"n", "v", "d", "x"})) {
            document.fail(line, quote(line) + " is not a line of a DIMACS graph");
        }
    }
    if (!problem) document.fail("the line 'p PROBLEM VERTICES EDGES' of DIMACS is missing");
    check_edge_count(document, *problem, links);
    return {CountedIds{1, problem->vertices}, std::move(links)};
}

}  // namespace limbwise::detail
