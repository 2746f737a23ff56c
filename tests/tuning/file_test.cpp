// Reading tuning files, and putting them in force.
#include "io/files.hpp"

#include "runtime/tuning/file.hpp"

#include <limbwise/runtime.hpp>

#include <cstring>

namespace limbwise::test {
namespace {

using namespace detail;

const std::string header = "format = 1\nkernels = avx2\n";

TuningFile parse(const std::string& text) {
    return parse_tuning(text, "t.txt", "avx2", default_tuning(*kernel_set_named("avx2")));
}

bool same(const Tuning& a, const Tuning& b) { return std::memcmp(&a, &b, sizeof a) == 0; }

// Written by the first release. It must never be changed.
TEST_CASE("a file of format 1 still opens") {
    const TuningFile file = read_tuning(LIMBWISE_SOURCE_DIR "/tests/tuning/format-1.txt", "portable",
                                        default_tuning(*kernel_set_named("portable")));
    CHECK(file.table.product.karatsuba == 25);
    CHECK(file.table.product.digits == never);
    CHECK(file.table.word_matrix.int64_cost == 346'000);
    CHECK(file.remarks.empty());
}

TEST_CASE("a retired key loads without a remark, and names no row") {
    Tuning defaults = default_tuning(*kernel_set_named("avx2"));
    for (const std::string_view key : retired_settings) {
        CAPTURE(key);
        const TuningFile file = parse(header + std::string{key} + " = 7\nend\n");
        CHECK(file.remarks.empty());
        CHECK(same(file.table, defaults));
        CHECK_FALSE(row_named(defaults, key).has_value());
    }
}

TEST_CASE("a file sets the rows that it gives, and the others keep their defaults") {
    Tuning expected = default_tuning(*kernel_set_named("avx2"));
    CHECK(same(parse(header + "end\n").table, expected));

    expected.product.toom3 = 77;
    expected.graph.sparse = never;
    for (const std::string& text : {
             header + "product.toom3 = 77\ngraph.sparse = never\nend\n",
             std::string{"\xef\xbb\xbf# caf\xc3\xa9\r\nformat=1\r\n\r\nkernels\t=\tavx2 \r\n"
                         "  graph.sparse = never#no\r\nproduct.toom3 = 077 # = 5\r\nend"},
             std::string{"format = 1\rkernels = avx2\rproduct.toom3 = 77\rgraph.sparse = never\rend # x\r\r# y"},
         }) {
        CAPTURE(text);
        const TuningFile file = parse(text);
        CHECK(same(file.table, expected));
        CHECK(file.given.size() == 2);
        CHECK(file.remarks.empty());
    }
}

TEST_CASE("an unknown key is passed over and a value is moved into its range, each with a remark") {
    const TuningFile file = parse(header +
                                  "product.unknown = 5\nproduct.karatsuba = 0\n"
                                  "word_matrix.block_steps = 99999999999999999999999\nend\n");
    CHECK(file.table.product.karatsuba == 1);
    CHECK(file.table.word_matrix.block_steps == 65'536);
    REQUIRE(file.remarks.size() == 3);
    CHECK(file.remarks[0] ==
          "t.txt: line 3, column 1: 'product.unknown' is not a setting of this release, and is ignored");
    CHECK(file.remarks[1] ==
          "t.txt: line 4, column 21: '0' is out of range for 'product.karatsuba', which is set to 1");
}

TEST_CASE("damage is named with its place") {
    const std::vector<std::pair<std::string, std::string>> cases{
        {"", "line 1, column 1: this is not a tuning file"},
        {"# only\n1,2\n", "line 2, column 1: this is not a tuning file"},
        {"\xff\xfe#", "line 1, column 1: this is UTF-16"},
        {"format = 2\nanything", "line 1, column 10: format '2' is unknown: this release reads format 1"},
        {"format = 1\nend\n", "line 2, column 1: expected 'kernels = NAME'"},
        {"format = 1\nkernels = avx512\nend\n", "column 11: the file is for the kernel set 'avx512', but 'avx2' is in"},
        {header + "text.read_split 5\nend\n", "line 3, column 17: expected '=' after 'text.read_split'"},
        {header + "text.read_split =\nend\n", "line 3, column 18: 'text.read_split' needs a value"},
        {header + "text.read_split = -5\nend\n", "line 3, column 19: 'text.read_split' cannot be negative"},
        {header + "text.read_split = 2.5\nend\n", "line 3, column 19: '2.5' is not a whole number"},
        {header + "text.read_split = 1,000\nend\n", "line 3, column 20: unexpected text after the value"},
        {header + "graph.sparse = 1\r\ngraph.sparse = 1\nend\n", "line 4, column 1: 'graph.sparse' is given twice"},
        {header + "format = 1\nend\n", "line 3, column 1: 'format' is given twice"},
        {header + std::string(9, '\0') + "\nend\n", "line 3, column 1: expected the name of a setting"},
        {header + "graph.sparse = 1 # \xc3\xa9", "line 3, column 21: the file is cut short"},
        {header + "end\ngraph.sparse = 1\n", "line 4, column 1: only comments may follow 'end'"},
    };
    for (const auto& damaged : cases) {
        check_mentions(message_of<ReadError>([&] { return parse(damaged.first); }), damaged.second);
    }
}

TEST_CASE("a file that is cut short anywhere is refused") {
    const std::string whole = header + "product.ntt = 250  # a comment\n\ngraph.sparse = 90\nend";
    CHECK(parse(whole).table.product.ntt == 250);
    for (std::size_t size = 0; size < whole.size(); ++size) CHECK_THROWS_AS(parse(whole.substr(0, size)), ReadError);
}

TEST_CASE("load_tuning puts a file in force, or throws and changes nothing") {
    const ScopedTuning restored{tuning()};
    const TemporaryFolder folder;
    const auto load = [&](const std::string& rows) {
        folder.write("t.txt", "format = 1\nkernels = " + std::string{kernel_set()} + "\n" + rows);
        load_tuning(folder.path() / "t.txt");
    };

    load("product.ntt = 12345\nend\n");
    const Tuning* const first = &tuning();
    CHECK(first->product.ntt == 12345);

    check_mentions(message_of<ReadError>([&] { load("product.ntt = 5\nproduct.toom3 = x\nend\n"); }),
                   "t.txt: line 4, column 17: 'x' is not a whole number");
    check_mentions(message_of<ReadError>([&] { load(std::string(max_tuning_file_bytes, '\n') + "end\n"); }), "1 MiB");
    check_mentions(message_of<ReadError>([&] { load_tuning(folder.path() / "absent"); }), "absent: No such file");
    CHECK_THROWS_AS(load_tuning(folder.path()), ReadError);
    CHECK(&tuning() == first);

    load("end\n");
    CHECK(same(tuning(), default_tuning(active_kernel_set())));
    CHECK(first->product.ntt == 12345);

    load("product.ntt = 12345\nend\n");
    CHECK(&tuning() == first);
}

}  // namespace
}  // namespace limbwise::test
