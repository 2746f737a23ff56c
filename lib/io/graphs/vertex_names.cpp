#include "io/graphs/vertex_names.hpp"

#include "graph/numbering.hpp"
#include "io/graphs/look_alike.hpp"

#include <utility>

namespace limbwise::detail {
namespace {

class VertexNamer {
public:
    explicit VertexNamer(const Table& table) noexcept : table_{table}, document_{table.document()} {}

    RawGraph graph_of(std::vector<Link> links, Spellings spellings) {
        std::vector<BigInt> values;
        std::vector<std::string_view> names;
        for (const std::string_view spelling : spellings) {
            if (std::optional<BigInt> value = value_of(spelling)) {
                values.push_back(std::move(*value));
            } else {
                names.push_back(spelling);
            }
        }
        if (names.empty()) return by_value(std::move(links), spellings, values);
        check_names(links, spellings, names);
        std::vector<std::string> labels;
        for (const Vertex old : sort_vertices(links, spellings)) labels.push_back(unescape(spellings[old]));
        return {std::move(labels), std::move(links)};
    }

private:
    // A hash such as 12e9999 is a name.
    std::optional<BigInt> value_of(std::string_view spelling) {
        const std::optional<Numeral> numeral = parse_numeral(spelling, table_.notation());
        if (numeral && numeral->may_have_thousands && !std::exchange(reported_mark_, true)) {
            warn_of_assumed_mark(document_, spelling);
        }
        if (!numeral || !numeral->is_whole() || std::cmp_greater(numeral->exponent, spelling.size() + 20)) {
            return std::nullopt;
        }
        if (numeral->looks_rounded && rounded_.empty()) rounded_ = spelling;
        return numeral->whole_value();
    }

    // 7, 07 and 7.0 are one vertex.
    RawGraph by_value(std::vector<Link> links, Spellings spellings, std::span<const BigInt> values) const {
        std::vector<std::string> labels;
        for (const Vertex old : sort_vertices(links, values)) {
            const bool plain = std::all_of(spellings[old].begin(), spellings[old].end(), is_digit);
            labels.push_back(plain ? std::string{spellings[old]} : values[old].to_string());
        }
        if (labels.size() < spellings.size()) {
            document_.remark("merged " + counted(spellings.size() - labels.size(), "id") +
                             " with others of the same value");
        }
        if (!rounded_.empty()) {
            document_.remark(rounded_,
                             "warning: digits of the id " + quote(rounded_) + " were probably lost when it was saved");
        }
        return {std::move(labels), std::move(links)};
    }

    void check_names(std::span<const Link> links, Spellings spellings, Spellings names) const {
        const std::string_view name = names.front();
        if (names.size() == 1 && spellings.size() > 2 && kind_of(name) != CellKind::word &&
            count_links_at(links, static_cast<std::size_t>(std::find(spellings.begin(), spellings.end(), name) -
                                                           spellings.begin())) == 1) {
            document_.fail(name, quote(name) + " is not a whole number, as all other ids are");
        }
        if (2 * names.size() <= spellings.size() || kind_of(name) != CellKind::word) {
            // One name among numbers is most likely a damaged id.
            const std::string start = names.size() == 1 && spellings.size() > 2 ? "warning: " : "";
            document_.remark(name, start + "ids are read as names, since " + quote(name) + " is not a whole number");
        }
        if (const auto alike = document_.options().remark ? find_look_alikes(names) : std::nullopt) {
            document_.remark(alike->second, "warning: " + quote(alike->first) + " and " + quote(alike->second) +
                                                " look alike, but are two vertices");
        }
    }

    const Table& table_;
    const Document& document_;
    std::string_view rounded_;
    bool reported_mark_ = false;
};

}  // namespace

RawGraph name_vertices(const Table& table, std::vector<Link> links, Spellings spellings) {
    return VertexNamer{table}.graph_of(std::move(links), spellings);
}

std::size_t count_links_at(std::span<const Link> links, std::size_t vertex) noexcept {
    return static_cast<std::size_t>(
        std::ranges::count_if(links, [vertex](Link link) { return link.from == vertex || link.to == vertex; }));
}

}  // namespace limbwise::detail
