#include "io/foreign_formats.hpp"

#include "io/signatures.hpp"

#include <array>

namespace limbwise::detail {
namespace {

using namespace std::string_view_literals;

// The advice uses fprintf, because dlmwrite and mat2str would round 64-bit integers to doubles.
constexpr std::string_view from_octave =
    "load it in Octave, and write each matrix A with f = fopen('A.txt', 'w'); "
    "fprintf(f, [repmat(merge(isinteger(A), ' %d', ' %.99g'), 1, columns(A)) '\\n'], full(A).'); fclose(f)";

// The name of a ZIP archive's first member follows 30 bytes of header, which give its length.
bool is_npz(std::string_view bytes) noexcept {
    constexpr std::size_t length_offset = 26;
    constexpr std::size_t name_offset = 30;
    if (!bytes.starts_with("PK\x03\x04") || bytes.size() < name_offset) return false;
    return bytes.substr(name_offset, static_cast<unsigned char>(bytes[length_offset])).ends_with(".npy");
}

// Version 4 has no signature. It starts with five little-endian words: a small type code, the shape, whether the
// entries are complex, and the length of the name that follows.
bool is_matlab(std::string_view bytes) noexcept {
    if (bytes.starts_with("MATLAB ") && contains(bytes.substr(0, 24), "MAT-file")) return true;
    return bytes.size() > 20 && bytes.substr(1, 3) == "\0\0\0"sv && bytes.substr(12, 4) == "\0\0\0\0"sv &&
           bytes.substr(17, 3) == "\0\0\0"sv && is_letter(bytes[20]);
}

[[noreturn]] void refuse_for_networkx(const Document& document, std::string_view place, std::string_view name,
                                      std::string_view reading) {
    document.fail(place, "this is " + std::string{name} +
                             "; make an edge list of it in Python: import networkx as nx; " + "nx.write_edgelist(nx." +
                             std::string{reading} + ", 'edges.tsv', delimiter='\\t', data=False)");
}

// `graph [`, on one line or two, perhaps under lines such as `Creator "yFiles"`.
bool is_gml(std::string_view start) noexcept {
    while (start.starts_with("creator") || start.starts_with("version") || start.starts_with("comment")) {
        take_line(start);
        start = trim_start(start);
    }
    if (!consume(start, "graph") || !trim_start(start).starts_with('[')) return false;
    // In GML a key follows the bracket. In a matrix under the title "graph", a row would follow.
    start = trim_start(trim_start(start).substr(1));
    return start.empty() || is_letter(start.front()) || contains("#]", start.front());
}

// `dl n=5`, `DL` above `N = 5`, `dl nr=3, nc=4` or `dl n 5`.
bool is_ucinet(std::string_view start) noexcept {
    if (!consume(start, "dl") || start.empty() || !contains(" \t\n,", start.front())) return false;
    start = trim_start(start.substr(1));
    const std::string_view key = start.substr(0, start.find_first_of(" \t\n="));
    if (!is_one_of(key, {"n", "nr", "nc", "nm", "format"})) return false;
    return trim_start(start.substr(key.size())).starts_with('=') || contains(start, "data:");
}

// If the file holds a single one-mode network, the lines below `data:` are in a format that we read, and the advice is
// to skip the header.
std::string advice_for_ucinet(const Document& document, std::string_view text) {
    std::string_view format = "table";
    Cells words;
    while (!text.empty()) {
        const std::string_view line = take_line(text);
        const std::string lower = lower_case(trim(line));
        split_at_any(lower, " \t,=", words);
        const auto has = [&](std::string_view word) { return std::ranges::find(words, word) != words.end(); };
        const bool has_several = has("nm") && words.back() != "1";
        if (has_several || std::ranges::any_of(std::array{"nr", "edgelist2", "nodelist2", "nodelist1b", "el2", "nl2",
                                                          "lowerhalf", "upperhalf", "blockmatrix"},
                                               has))
            break;
        if (has("edgelist1") || has("el1")) format = "edges";
        if (has("nodelist1") || has("nl1")) format = "adjlist";
        if (!lower.ends_with("data:")) continue;
        return "convert it by removing its header, or pass over that: say " + document.option_to_skip(line) +
               " --input-format " + std::string{format};
    }
    return "convert it in UCINET, by exporting one square matrix of it as CSV";
}

// nauty's encodings use the characters from '?' to '~', one of which is a delimiter. In graph6 the first gives the
// number of vertices, and each other holds six bits of the adjacency matrix's upper triangle.
bool is_graph6(std::string_view line) noexcept {
    if (line.starts_with(">>graph6<<")) return true;
    if (line.size() < 6 || !std::ranges::all_of(line, [](char c) { return c >= '?' && c <= '~'; })) return false;
    const auto vertices = static_cast<std::size_t>(line.front() - '?');
    const bool has_signs = line.find_first_of("?@[\\]^`{}~") != nowhere;
    return has_signs && (line.front() == '~' || line.size() == 1 + (vertices * (vertices - 1) + 11) / 12);
}

bool is_sparse6(std::string_view line) noexcept {
    if (line.starts_with(">>sparse6<<")) return true;
    return consume(line, ":") && line.size() > 2 &&
           std::ranges::all_of(line, [](char c) { return c >= '?' && c <= '~'; });
}

void refuse_graph_languages(const Document& document, std::string_view text) {
    const std::string start = lower_case(text.substr(0, 1024));
    const auto starts_with = [&](std::string_view signature) { return start.starts_with(signature); };
    if (starts_with("<") && contains(start, "<graphml")) {
        refuse_for_networkx(document, text, "GraphML", "read_graphml(FILE)");
    }
    if (starts_with("<") && contains(start, "<gexf")) refuse_for_networkx(document, text, "GEXF", "read_gexf(FILE)");
    if (is_gml(start)) refuse_for_networkx(document, text, "GML", "read_gml(FILE, label='id')");
    if (starts_with("leda.graph")) refuse_for_networkx(document, text, "a LEDA graph", "read_leda(FILE)");
    const std::string_view line = text.substr(0, text.find('\n'));
    if (is_graph6(line)) refuse_for_networkx(document, text, "graph6", "read_graph6(FILE)");
    if (is_sparse6(line)) refuse_for_networkx(document, text, "sparse6", "read_sparse6(FILE)");
    if (starts_with("*vertices") || starts_with("*network")) {
        document.fail(text,
                      "this is a Pajek network; make an edge list of it in Python: import igraph; "
                      "igraph.Graph.Read_Pajek(FILE).write_edgelist('edges.txt')");
    }
    if (is_ucinet(start)) document.fail(text, "this is UCINET DL; " + advice_for_ucinet(document, text));
}

// Octave's text is a plain table under comments only if it holds one dense matrix or one number. Other types list
// positions, a diagonal, the ends of a range, or a shape and then the columns.
void refuse_octave_types(const Document& document, const Rows& comments, std::string_view data) {
    const auto starting = [&](std::string_view key) {
        return std::ranges::find_if(comments, [key](std::string_view comment) { return comment.starts_with(key); });
    };
    const auto line = starting("type: ");
    if (line == comments.end()) return;
    std::string_view type = line->substr(line->find(' ') + 1);
    consume(type, "global ");
    const bool is_table = is_one_of(type, {"matrix", "float matrix", "bool"}) || type.ends_with("scalar");
    if (!is_table && !type.ends_with("matrix") && !type.ends_with("range") &&
        !is_one_of(type, {"cell", "struct", "scalar struct", "string", "sq_string"})) {
        return;
    }
    std::string what;
    if (!is_table || starting("ndims:") != comments.end()) what = "the type " + quote(type);
    if (what.empty() && contains(data, "\n# type: ")) what = "several variables";
    if (what.empty()) return;
    document.fail(*line, "this is Octave's text format, with " + what + "; " + std::string{from_octave});
}

}  // namespace

void refuse_foreign_bytes(const Document& document, std::string_view bytes) {
    if (is_npz(bytes)) {
        document.fail(
            "this is a NumPy .npz archive; unzip it and give one of its .npy files, or if SciPy saved it, convert it "
            "in "
            "Python: import scipy.io, scipy.sparse; scipy.io.mmwrite('A.mtx', scipy.sparse.load_npz(FILE))");
    }
    if (is_matlab(bytes)) {
        document.fail(
            "this is a MATLAB .mat file; in MATLAB, write each matrix A with writematrix(full(A), 'A.csv'), or up to "
            "version 7 in Python: import scipy.io; scipy.io.mmwrite('A.mtx', scipy.io.loadmat(FILE)['A'])");
    }
    if (bytes.starts_with("Octave-1-")) document.fail("this is Octave's binary format; " + std::string{from_octave});

    static constexpr std::array<std::pair<std::string_view, std::string_view>, 8> signatures{{
        {"PK\x03\x04", "a ZIP archive, such as .xlsx; unpack it, or save it as CSV"},
        {"\xd0\xcf\x11\xe0", "an Excel workbook; save it as CSV"},
        {"\x89HDF", "HDF5; save the matrix as CSV or .npy"},
        {"BZh91AY", "compressed with bzip2; unpack it first"},
        {"\xfd\x37zXZ", "compressed with xz; unpack it first"},
        {"\x28\xb5\x2f\xfd", "compressed with zstd; unpack it first"},
        {"\x1f\x8b", "compressed twice; unpack it once first"},
        {"version https://git-lfs", "a Git LFS pointer; fetch the data with 'git lfs pull'"},
    }};
    for (const auto& [signature, what] : signatures) {
        if (bytes.starts_with(signature)) document.fail("this is " + std::string{what});
    }
    constexpr std::size_t tar_signature_offset = 257;
    if (bytes.size() > tar_signature_offset && bytes.substr(tar_signature_offset).starts_with("ustar") &&
        contains(bytes, '\0')) {
        document.fail("this is a tar archive; unpack it first");
    }
}

void refuse_foreign_text(const Document& document) {
    std::string_view text = document.content();
    const Rows comments = take_leading_comments(text);
    refuse_graph_languages(document, trim_start(text));
    // Octave's sparse triples are a valid edge list, so they are not refused if the caller named a format.
    if (document.format() == Format::automatic) refuse_octave_types(document, comments, text);
}

}  // namespace limbwise::detail
