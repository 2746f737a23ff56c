#include "shell.hpp"

using namespace limbwise::test;

TEST_CASE("the tool multiplies integers and matrices exactly") {
    const Shell shell;
    shell.check_prints("limbwise multiply 7768 9276", "72055968\n");
    shell.check_prints("limbwise multiply -12 013", "-156\n");
    shell.check_prints("limbwise multiply 0b1111 -0x9", "-135\n");
    shell.check_prints("limbwise multiply 94906267 94906267", "9007199515875289\n");
    shell.check_prints(R"(limbwise multiply "$DATA/a.csv" "$DATA/b.csv")", "15,31\n57,89\n");
    shell.check_prints(R"(limbwise multiply - "$DATA/b.csv" --json <"$DATA/a.csv")", "[[15,31],\n [57,89]]\n");
    shell.check_prints("limbwise multiply '[[1,3],[7,5]]' '[[6,7],[3,8]]' --diagonal", "15\n89\n");
    shell.check_prints("limbwise multiply '[[1,3],[7,5]]' '[[6,7],[3,8]]' --diagonal --algorithm strassen", "15\n89\n");
    shell.check_prints("echo 9223372036854775807 | limbwise multiply - -", "85070591730234615847396907784232501249\n");
}

TEST_CASE("every algorithm gives GMP's product for entries of 1, 40 and 900 bits") {
    constexpr std::size_t n = 5;
    const Shell shell;
    gmp_randclass random{gmp_randinit_default};
    random.seed(static_cast<unsigned long>(seed()));
    for (const unsigned bits : {1U, 40U, 900U}) {
        std::vector<mpz_class> a(n * n);
        for (mpz_class& entry : a) entry = random.get_z_bits(bits) - random.get_z_bits(bits);
        std::string operand;
        std::string square;
        for (std::size_t i = 0; i < n * n; ++i) {
            mpz_class sum;
            for (std::size_t k = 0; k < n; ++k) sum += a[i / n * n + k] * a[k * n + i % n];
            const char end = i % n == n - 1 ? '\n' : ',';
            operand += a[i].get_str() + end;
            square += sum.get_str() + end;
        }
        shell.write("a.csv", operand);
        for (const std::string name :
             {"automatic", "naive", "classical", "eight_products", "strassen", "winograd", "multimodular"}) {
            shell.check_prints("limbwise multiply a.csv a.csv --cutoff 1 --threads 2 --algorithm " + name, square);
        }
    }
    check_mentions(shell.run("limbwise multiply a.csv a.csv --algorithm strassen --verbose").errors,
                   "5x5 times 5x5: strassen");
}

TEST_CASE("a power moves to long entries by itself") {
    const Shell shell;
    CHECK(shell.run("limbwise power '[[1,2],[1,0]]' 100").out.starts_with("845100400152152934331135470251,"));
    shell.check_prints(R"(limbwise power "$DATA/fibonacci.csv" 10 -o f.mtx && limbwise power f.mtx 1)",
                       "89,55\n55,34\n");
    shell.check_prints("limbwise power 2 0o10 && limbwise power 2 0X8", "256\n256\n");
    shell.check_prints("limbwise power -2 127", "-170141183460469231731687303715884105728\n");
    shell.check_prints("limbwise power '[[5,6],[7,8]]' 0", "1,0\n0,1\n");
    shell.check_prints("limbwise power '[[1,10],[0,1]]' 1e19", "1,100000000000000000000\n0,1\n");
}

TEST_CASE("minmax takes a list in any arrangement") {
    const Shell shell;
    shell.check_prints(R"(limbwise minmax "$DATA/numbers.txt")",
                       "-170141183460469231731687303715884105728,340282366920938463463374607431768211456\n");
    shell.check_prints(R"(printf 'value\n3\n-7\n5\n' | limbwise minmax - --json)", "{\"min\": -7, \"max\": 5}\n");
    shell.check_fails(R"(printf '1,234\n56\n' | limbwise minmax -)", 1, "one number or several");
    check_mentions(shell.run(R"(printf '5\n1 000\n' | limbwise minmax -)").errors, "'1 000' is read as several");
    shell.check_fails("limbwise minmax '[]'", 1, "no numbers");
}

TEST_CASE("triangles are listed under the file's own ids, which stay text") {
    const Shell shell;
    shell.check_prints(R"(limbwise triangles "$DATA/octahedron.mtx")", "8\n");
    shell.check_prints(R"(limbwise triangles "$DATA/friends.csv" --per-vertex)",
                       "Ada,1\nBen,2\nCleo,2\nDev,1\nEli,0\n");
    shell.write("g.csv", "=1+1,\"a,\"\"b\"\"\"\n\"a,\"\"b\"\"\",-5\n-5,=1+1\n");
    shell.check_prints("limbwise triangles g.csv --per-vertex", "-5,1\n'=1+1,1\n\"a,\"\"b\"\"\",1\n");
    check_mentions(shell.run("limbwise triangles g.csv --per-vertex --json").out,
                   R"({"vertex": "a,\"b\"", "triangles": 1})");
}

TEST_CASE("public graphs give their published triangle counts", "[needs-data]") {
    const Shell shell;
    for (const auto& [name, count] : {std::pair{"email-Eu-core.txt", "105461\n"},
                                      {"facebook_combined.txt", "1612010\n"},
                                      {"ca-GrQc.txt", "48260\n"},
                                      {"karate.mtx", "45\n"},
                                      {"jagmesh7.mtx", "2016\n"}}) {
        const auto file = public_data(std::string{"graphs/"} + name);
        if (!file) continue;
        const std::string command = "limbwise triangles '" + file->string() + "' --method ";
        shell.check_prints(command + "bitset", count);
        shell.check_prints(command + "sparse", count);
        if (std::filesystem::file_size(*file) < 250'000) shell.check_prints(command + "strassen", count);
    }
}

TEST_CASE("public matrices give their known sums", "[needs-data]") {
    const Shell shell;
    for (const auto& [name, expected] : {std::pair{"matrix_int64.mtx", "170141183460469231565666607052498141673"},
                                         {"skew_int8.mtx", "29616"},
                                         {"lp_afiro_structure.mtx", "264"},
                                         {"array_symmetric.mtx", "14160"},
                                         {"matrix_array_integer_general.mtx", "4392"}}) {
        const auto file = public_data(std::string{"matrices/"} + name);
        if (!file) continue;
        // The entries of A times its transpose sum to the squared length of the row of A's column sums.
        const std::string rows = shell.run("grep -v '^%' '" + file->string() + "'").out;
        std::string ones;
        for (std::size_t row = std::stoul(rows); row > 0; --row) ones += "1 ";
        shell.write("ones.txt", ones);
        const Outcome outcome = shell.run("limbwise multiply ones.txt '" + file->string() +
                                          "' -o sums.csv && tr , '\\n' <sums.csv | limbwise multiply sums.csv -");
        CHECK(outcome.out == expected + std::string{"\n"});
    }
}

TEST_CASE("info shows what is in use, and unusable variables are reported") {
    const Shell shell;
    const std::string info = shell.run("LIMBWISE_KERNELS=portable limbwise info --threads 1").out;
    for (const char* part :
         {"kernels: portable\n", "threads: 1\n", "product.karatsuba", "kernel groups: portable/limbs "})
        check_mentions(info, part);
    const Outcome outcome = shell.run("LIMBWISE_KERNELS=sse LIMBWISE_THREADS=many limbwise multiply 6 7");
    CHECK(outcome.out == "42\n");
    check_mentions(outcome.errors, "LIMBWISE_KERNELS='sse' is ignored");
    check_mentions(outcome.errors, "LIMBWISE_THREADS='many' is ignored");
}

TEST_CASE("each command's help has an example") {
    const Shell shell;
    for (const std::string name : {"multiply", "power", "triangles", "minmax", "recurrence", "study", "tune", "info"}) {
        check_mentions(shell.run("limbwise " + name + " --help").out, "Examples:\n  limbwise " + name);
    }
    check_mentions(shell.run("limbwise --help").out, "limbwise triangles edges.txt");
    CHECK(shell.run("limbwise --version").out.starts_with("limbwise "));
}

TEST_CASE("a wrong call has status 2") {
    const Shell shell;
    shell.check_fails("limbwise", 2, "a command is needed");
    shell.check_fails("limbwise multiple 2 3", 2, "'multiple' is not a command");
    shell.check_fails("limbwise multiply 2", 2, "B is required");
    shell.check_fails("limbwise multiply 2 3 --algorithm fast", 2, "strassen");
    shell.check_fails("limbwise multiply 2 3 --cutoff -1", 2, "--cutoff");
    shell.check_fails("limbwise power 2 0.5", 2, "whole number");
}

TEST_CASE("bad input has status 1, a message, and no output") {
    const Shell shell;
    shell.write("bad.csv", "1,2\n3,x\n");
    shell.write("out.csv", "old");
    shell.check_fails("limbwise multiply bad.csv 2 -o out.csv", 1, "bad.csv: line 2, column 3: 'x' is not a number");
    shell.check_fails("limbwise multiply '[[1,2]]' '[[1,2,3]]'", 1, "1x3");
    shell.check_fails("limbwise multiply 2.5 2", 1, "'2.5' is not a whole number");
    shell.check_fails("limbwise triangles absent.txt", 1, "absent.txt: cannot be opened");
    shell.check_fails("limbwise power 2 -1", 1, "negative");
    shell.check_fails("limbwise power '[[1,2]]' 2", 1, "1x2");
    shell.check_fails("limbwise power 2 64 -o out.npy", 1, ".npy");
    CHECK(shell.read("out.csv") == "old");
    CHECK(shell.file_count() == 2);
}
