#include "io/graphs/collections.hpp"

#include "io/fields.hpp"
#include "io/signatures.hpp"

namespace limbwise::detail {
namespace {

// Finds the comment that gives the number of edges, and returns the rest of it, starting at that number.
std::optional<std::string_view> declared_edges(const Document& document) {
    const bool is_konect = konect_kind_of(document) != KonectKind::none;
    for (std::string_view comment : leading_comments(document)) {
        if (is_konect && !comment.empty() && comment.find_first_not_of("0123456789 \t") == nowhere) return comment;
        if (take_word(comment) == "Nodes:" && is_digits(take_word(comment)) && take_word(comment) == "Edges:") {
            return comment;
        }
    }
    return std::nullopt;
}

std::string label_text(const Labels& labels, std::size_t vertex) {
    if (const auto* const names = std::get_if<std::vector<std::string>>(&labels)) return (*names)[vertex];
    return std::to_string(std::get<std::vector<std::uint64_t>>(labels)[vertex]);
}

}  // namespace

KonectKind konect_kind_of(const Document& document) {
    // KONECT's comment is the first line, unless a title was put above it.
    constexpr int most_lines = 16;
    std::string_view text = document.whole_text();
    for (int line = 0; line < most_lines; ++line) {
        std::string_view comment = trim(take_line(text));
        if (!consume(comment, "%") && !consume(comment, "#")) continue;
        const std::string kind = lower_case(take_word(comment));
        const std::string weights = lower_case(take_word(comment));
        // `% sym matrix` is a mere comment.
        const bool has_weights =
            weights.ends_with("weighted") || weights.ends_with("signed") || is_one_of(weights, {"positive", "dynamic"});
        if (kind == "bip" && (has_weights || weights.empty())) return KonectKind::bipartite;
        if ((kind == "sym" || kind == "asym") && has_weights) return KonectKind::one_mode;
    }
    return KonectKind::none;
}

void check_declared_edges(const Document& document, std::size_t rows) {
    std::optional<std::string_view> comment = declared_edges(document);
    if (!comment) return;
    const std::string_view field = take_word(*comment);
    const std::size_t edges = parse_integer<std::size_t>(field).value_or(0);
    // Some files count both directions of an edge that they list once.
    if (edges <= rows || edges == 2 * rows) return;
    document.remark(field, "warning: this comment promises " + counted(edges, "edge") + ", but the file holds " +
                               std::to_string(rows) + "; it may be cut short");
}

RawGraph as_bipartite(const Document& document, RawGraph graph) {
    const std::size_t ids = std::visit([](const auto& labels) { return labels.size(); }, graph.labels);
    std::vector<std::string> labels;
    for (const auto& [end, side] : {std::pair{&Link::from, 'L'}, std::pair{&Link::to, 'R'}}) {
        std::vector<bool> is_used(ids);
        for (const Link& link : graph.links) is_used[link.*end] = true;
        std::vector<Vertex> vertex_of(ids);
        for (std::size_t id = 0; id < ids; ++id) {
            if (!is_used[id]) continue;
            vertex_of[id] = static_cast<Vertex>(labels.size());
            labels.push_back(side + label_text(graph.labels, id));
        }
        for (Link& link : graph.links) link.*end = vertex_of[link.*end];
    }
    check_vertex_limit(document, labels.size(), {});
    document.remark("the graph is bipartite: each column has its own ids, which are given an L or an R");
    return {std::move(labels), std::move(graph.links)};
}

}  // namespace limbwise::detail
