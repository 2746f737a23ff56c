#include "reading.hpp"

#include "io/gzip.hpp"
#include "io/write.hpp"

using namespace limbwise;
using namespace limbwise::test;
using namespace std::string_literals;

namespace {

std::string market(const std::string& rest) { return "%%MatrixMarket matrix " + rest; }

std::string npy(const std::string& type, const std::string& order, const std::string& shape, const std::string& data) {
    const std::string header = "{'descr': " + type + ", 'fortran_order': " + order + ", 'shape': " + shape + ", }\n";
    return "\x93NUMPY\1\0"s + static_cast<char>(header.size()) + '\0' + header + data;
}

}  // namespace

TEST_CASE("Matrix Market is read by its specification") {
    check_results(
        as_matrix,
        {
            {market("coordinate integer symmetric\n2 2 2\n1 1 5\n2 1 7\n"), "5 7; 7 0"},
            {market("coordinate real skew-symmetric\n% note\n\n2 2 1\n2 1 -9223372036854775808.0"),
             "0 9223372036854775808; -9223372036854775808 0"},
            {market("COORDINATE Pattern General\r\n2 3 3\r\n1 3\r\n2 1\r\n1 3\r\n"), "0 0 1; 1 0 0"},
            {market("coordinate pattern symmetric\n2 2 2\n1 2\n2 2"), "0 1; 1 1"},
            {market("coordinate integer general\n1 1 2\n1 1 9223372036854775807\n1 1 1"), "9223372036854775808"},
            {market("array integer general\n2 3\n1\n2\n3\n4\n5\n6"), "1 3 5; 2 4 6"},
            {market("array real symmetric\n2 2\n1.0\n2e0\n3"), "1 2; 2 3"},
            {market("array integer skew-symmetric\n3 3\n1\n2\n3"), "0 -1 -2; 1 0 -3; 2 3 0"},
        });
    check_refusals(
        as_matrix,
        {
            {market("coordinate complex general\n1 1 1\n1 1 2 3"), "complex"},
            {market("coordinate integer\n1 1 0"), "FIELD SYMMETRY"},
            {market("array integer upper\n1 1\n1"), "'upper'"},
            {market("coordinate integer general\n"), "size is missing"},
            {market("coordinate integer general\n2 2 1\n0 1 5"),
             "line 3, column 1: the index '0' is not between 1 and 2"},
            {market("coordinate integer general\n2 2 1\n1 3 5"), "'3'"},
            {market("coordinate integer general\n2 2 1\n1 2"), "expected 3 numbers"},
            {market("coordinate real general\n2 2 1\n1 2 0.5"), "'0.5' is not a whole number"},
            {market("coordinate integer general\n2 2 1\n1 1 1\n2 2 1"), "line 4"},
            {market("coordinate integer symmetric\n2 2 2\n2 1 7\n1 2 7"), "mirror image"},
            {market("coordinate integer symmetric\n2 3 0"), "square"},
            {market("coordinate integer skew-symmetric\n2 2 1\n1 1 3"), "diagonal"},
            {market("array integer general\n100000 100000\n1"), "promises 10000000000 entries, but the file holds 1"},
            {market("coordinate integer general\n4294967296 4294967296 1\n1 1 1"), "limit of 17179869184 entries"},
            {market("array integer general\n4294967296 4294967296\n"), "limit of 17179869184 entries"},
        });
}

TEST_CASE("options meant for a table leave a Matrix Market file alone") {
    CHECK(as_matrix(market("coordinate integer general\n1 2 1\n1 2 5"), {Format::table, 1}).result == "0 5");
}

TEST_CASE("NumPy's files are read in either layout and byte order") {
    check_results(as_matrix, {
                                 {npy("'|i1'", "True", "(3, 2)", "\1\2\3\4\5\6"), "1 4; 2 5; 3 6"},
                                 {npy("'>i2'", "False", "(2,)", "\xff\xfe\1\0"s), "-2 256"},
                                 {npy("'<u8'", "False", "()", std::string(8, '\xff')), "18446744073709551615"},
                                 {npy("'|b1'", "False", "(1L, 2L)", "\0\2"s), "0 1"},
                                 {npy("'<f2'", "False", "(2,)", "\0\xc2\xff\x7b"s), "-3 65504"},
                             });
    check_refusals(as_matrix, {
                                  {npy("'|O'", "False", "(1,)", "."), "pickled"},
                                  {npy("'<c8'", "False", "(1,)", "12345678"), "'<c8'"},
                                  {npy("[('a', '<i1')]", "False", "(1,)", "."), "structured"},
                                  {npy("'|i1'", "False", "(1, 1, 1)", "."), "3 dimensions"},
                                  {npy("'<f4'", "False", "(1,)", "\0\0\x20\x40"s), "'2.5', is not a whole number"},
                                  {npy("'<i8'", "False", "(100000, 100000)", "."), "promises 80000000000 bytes"},
                                  {npy("'<i8'", "False", "(4294967296, 4294967296)", ""), "limit"},
                                  {"\x93NUMPY\2\0\xff\xff\xff\xff"s, "ends within its header"},
                              });
}

TEST_CASE("edge lists are read as their usual sources write them") {
    check_all_give(as_graph, "1 2 7 30: 4 edges, 1 triangles",
                   {
                       "1 2\n2 7\n7 1\n7 30",
                       "# Nodes: 4\r\n# FromNodeId\tToNodeId\r\n30\t7\r\n1\t2\r\n2\t1\r\n2\t7\r\n1\t7\r\n7\t7\r\n",
                       "% sym weighted\n% 4 4 4\n1 2 0.5 99\n2 7 0 99\n7 1 -1 99\n7 30 2 99\n1 2 1 99",
                       "Source,Target,Type,Label\n1,2,Directed,\n2,7,Directed,x\n7,1,Directed,\n7,30,Directed,y",
                       "1 2 {}\n2 7 {'weight': 3, 'colour': 'red'}\n7 1 {'a': 1, 'b': 2}\n7 30 {'a': 1, 'b': 2}",
                       "weight;target;source\n0,5;1;2\n0,5;2;7\n1;7;1\n1;7;30",
                       ",0,1\n0,1,2\n1,2,7\n2,7,1\n3,7,30",
                       ",a,b\n0,1,2\n1,2,7\n2,7,1\n3,7,30",
                       "\"from\" \"to\"\n\"1\" 1 2\n\"2\" 2 7\n\"3\" 7 1\n\"4\" 7 30",
                       "Our small graph\nu,v\n1,2\n2,7\n7,1\n7,30",
                       "1.0e+00 2.0\n2 7\n7.0 1\n7 3.0e+01",
                       "1 -> 2\n2 -> 7\n7 -> 1\n7 -> 30",
                       ",a,b\n9,1,2\n4,2,7\n5,7,1\n3,7,30",
                       "% sym\n1 2 1 9\n2 7 1 9\n7 1 1 9\n7 30 1 9",
                       "[(1, 2), (2, 7), (7, 1), (7, 30)]",
                       npy("'|u1'", "False", "(4, 2)", "\1\2\2\7\7\1\7\x1e"),
                   });
    check_results(as_graph, {
                                {"u v\nv w\nw u", "u v w: 3 edges, 1 triangles"},
                                {"source target\nsource a\na target", "a source target: 3 edges, 1 triangles"},
                                {"from,to\n\"Smith, \"\"J\"\"\",New York\nNew York,Zo\xeb",
                                 "New York Smith, \"J\" Zo\xc3\xab: 2 edges, 0 triangles"},
                                {"who,whom,since\na,b,1\nb,c,2\nc,a,3", "a b c: 3 edges, 1 triangles"},
                                {"a b\nb 1\n1 a\n1 2", "1 2 a b: 4 edges, 1 triangles"},
                                {"007 -1\n7 18446744073709551616", "-1 007 18446744073709551616: 2 edges, 0 triangles"},
                                {"10 20\n20 1000000000\n10 1000000000", "10 20 1000000000: 3 edges, 1 triangles"},
                            });
    const std::string remarks = as_graph("0 1\n1 0\n1 2\n0 2\n2 2").remarks;
    check_mentions(remarks, "dropped 1 loop");
    check_mentions(remarks, "merged 1 repeated");
    for (const std::string twin : {"zoe", "Zoe.", "Zo\xc3\xab", "Zoe\xcc\x88", "\xef\xbc\xbaoe", "Zoe\xc2\xa0"}) {
        check_mentions(as_graph("Zoe,Al\nAl," + twin).remarks, "look alike");
    }
    CHECK(as_graph("Zoe,Al\nAl,Zo").remarks.empty());
    check_refusals(as_graph, {
                                 {"1 2\n2 3\n4", "line 3, column 1: an edge needs two ends"},
                                 {"1,2x\n2,3\n3,1", "'2x'"},
                                 {"1,2\n,3\n3,1", "two ends"},
                                 {"New York Boston\nBoston Paris", "names with spaces"},
                                 {"source,target\n", "no edges"},
                                 {"*Vertices 3\n1 \"a\"", "edge list"},
                                 {"1: 2 3\n2: 1 3\n3: 1 2", "its neighbours"},
                                 {"graph G {\na -- b\n}", "Graphviz"},
                             });
}

TEST_CASE("an adjacency matrix counts by its structure") {
    check_all_give(as_graph, "0 1 2: 3 edges, 1 triangles",
                   {
                       "0,1,1\n1,0,1\n1,1,0",
                       "0 0.5 -7\n0 0 1e30\n0 0 0",
                       "[[9,2,3],[2,9,4],[3,4,9]]",
                       ",0,1,2\n0,0,1,1\n1,1,0,1\n2,1,1,0",
                       npy("'|b1'", "False", "(3, 3)", "\0\1\1\1\0\1\1\1\0"s),
                   });
    check_results(as_graph, {
                                {",c,b,a\nc,0,1,1\nb,1,0,1\na,1,1,0", "c b a: 3 edges, 1 triangles"},
                                {market("coordinate real general\n4 4 4\n1 2 0.5\n2 3 -1\n3 1 0\n1 1 2"),
                                 "1 2 3 4: 3 edges, 1 triangles"},
                                {"1 2 5\n2 3 7\n1 3 9", "1 2 3: 3 edges, 1 triangles"},
                            });
    check_mentions(as_graph("1 2 5\n2 3 7\n1 3 9").remarks, "--input-format table");
    CHECK(as_graph("1 2 5\n2 3 7\n1 3 9", {Format::table}).result == "0 1 2: 3 edges, 1 triangles");
    CHECK(as_graph("0,1,1\n1,0,1\n1,1,0", {Format::edges}).result == "0 1: 1 edges, 0 triangles");
    CHECK(as_matrix("5 6\n6 9", {Format::edges}).result == "0 1 0; 1 0 1; 0 1 0");
    check_refusals(as_graph, {
                                 {"0,1,x\n1,0,1\n1,1,0", "'x' is not a number"},
                                 {"0 1 1 0\n1 0 1 0\n1 1 0 1", "not square"},
                                 {"1 2 3 4\n5 6 7 8\n9 1 2 3\n4 5 6 7", "--input-format"},
                                 {market("coordinate pattern general\n2 3 0"), "must be square"},
                                 {market("coordinate pattern general\n4294967296 4294967296 0"), "limit of 2147483648"},
                             });
}

TEST_CASE("whatever is written reads back") {
    const TemporaryFolder folder;
    Random random{seed()};
    std::vector<std::string> names{"m.csv", "m.TSV", "m.mtx", "m.json", "m.NPY", "m"};
    if (LIMBWISE_HAS_ZLIB) names.insert(names.end(), {"m.npy.gz", "m.mtx.gz"});
    for (std::size_t round = 0; round < repetitions(40); ++round) {
        const std::string& name = names[round % names.size()];
        Matrix<BigInt> matrix(pick(random, 1, 4), pick(random, 1, 4));
        const bool words = detail::format_named_by(name) == OutputFormat::npy || round % 3 == 0;
        for (BigInt& entry : std::span{matrix.data(), matrix.rows() * matrix.cols()}) {
            entry = words ? BigInt{static_cast<std::int64_t>(random()) >> pick(random, 0, 63)}
                          : BigInt::from_limbs(awkward_limbs(random, pick(random, 0, 15)), random() % 2 == 0);
        }
        write_matrix(folder.path() / name, matrix);
        CAPTURE(name);
        CHECK(read_matrix<BigInt>(folder.path() / name) == matrix);
    }
    for (const char* name : {"empty.mtx", "empty.npy"}) {
        write_matrix(folder.path() / name, Matrix<std::int64_t>(0, 3));
        CHECK(read_matrix<std::int64_t>(folder.path() / name) == Matrix<std::int64_t>(0, 3));
    }
}

TEST_CASE("a failed write leaves the old file and no other") {
    const TemporaryFolder folder;
    folder.write("m.npy", "old");
    CHECK_THROWS_AS(write_matrix(folder.path() / "m.npy", Matrix<BigInt>{{1, BigInt{1} << 63}}), std::overflow_error);
    CHECK_THROWS_AS(write_matrix(folder.path() / "m.csv", Matrix<BigInt>(3, 0)), std::invalid_argument);
    CHECK_THROWS_AS(write_matrix(folder.path() / "absent" / "m.csv", Matrix<BigInt>(1, 1)), std::system_error);
    CHECK_THROWS_AS(write_matrix(folder.path(), Matrix<BigInt>(1, 1)), std::system_error);
    CHECK(folder.read("m.npy") == "old");
    CHECK(folder.file_count() == 1);
    check_mentions(message_of<ReadError>([&] { return read_graph(folder.path() / "absent.txt"); }),
                   "absent.txt: cannot be opened");
    check_mentions(message_of<ReadError>([&] { return read_graph(folder.path()); }), "directory");
}

#if LIMBWISE_HAS_ZLIB
TEST_CASE("gzip is undone, and its damage is noticed") {
    const std::string packed = detail::gzip("1,2\n");
    CHECK(as_matrix(packed + detail::gzip("3,4\n") + "\0\0"s).result == "1 2; 3 4");
    CHECK(as_matrix(detail::gzip(std::string(1'000'000, '\n') + "7")).result == "7");
    std::string damaged = packed;
    damaged[damaged.size() - 6] ^= 1;
    check_refusals(
        as_matrix,
        {{packed.substr(0, packed.size() - 1), "truncated"}, {damaged, "damaged"}, {packed + "more", "damaged"}});
}
#endif
