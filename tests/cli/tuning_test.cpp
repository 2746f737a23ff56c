// `limbwise tune`, and the files that LIMBWISE_TUNING names.
#include "cli/shell.hpp"

#include <limbwise/runtime.hpp>

#include "runtime/tuning/file.hpp"

namespace limbwise::test {

TEST_CASE("tune writes a file with every row, which info then shows") {
    const Shell shell;
    shell.write("t.txt", "damaged");
    shell.check_prints("LIMBWISE_TUNING=t.txt limbwise tune --quick --threads 1 -o t.txt", "");
    const std::string text = shell.read("t.txt");
    const detail::TuningFile file =
        detail::parse_tuning(text, "t.txt", kernel_set(), detail::default_tuning(detail::active_kernel_set()));
    CHECK(file.given.size() == sizeof file.table / sizeof(std::size_t));
    CHECK(file.remarks.empty());
    check_mentions(text, "[not measured: a policy]");
    check_mentions(text, "[not measured: only one thread was available]");
    CHECK(text.find("no workload") == std::string::npos);
    CHECK(shell.file_count() == 1);

    const std::string info = shell.run("LIMBWISE_TUNING=t.txt limbwise info").out;
    check_mentions(info, "tuning: t.txt, from LIMBWISE_TUNING\n");
    CHECK(info.find("built-in") == std::string::npos);
}

TEST_CASE("tune refuses a hopeless destination at once, and leaves the old file if it is stopped") {
    const Shell shell;
    shell.check_fails("limbwise tune -o absent/t.txt", 1, "there is no directory absent");
    shell.check_fails("limbwise tune -o .", 1, "Is a directory");
    shell.check_fails("limbwise tune -o t.gz", 2, "cannot be compressed");

    shell.write("t.txt", "old");
    CHECK(shell.run("limbwise tune -o t.txt & sleep 0.2; kill $!; wait $!").status != 0);
    CHECK(shell.read("t.txt") == "old");
    CHECK(shell.file_count() == 1);
}

TEST_CASE("info says where each value came from") {
    const Shell shell;
    check_mentions(shell.run("LIMBWISE_TUNING= limbwise info").out, "tuning: built-in\n");

    shell.write("t.txt", "format = 1\nkernels = portable\nproduct.ntt = 777\nproduct.nt = 5\nend\n");
    const std::string info = "LIMBWISE_KERNELS=portable LIMBWISE_TUNING=t.txt limbwise info";
    const Outcome outcome = shell.run(info);
    check_mentions(outcome.out, " 777  file  ");
    check_mentions(outcome.out, " never  built-in  ");
    check_mentions(outcome.errors, "warning: t.txt: line 4, column 1: 'product.nt' is not a setting");
    check_mentions(shell.run(info + " --json").out, R"("tuning_file": "t.txt", "from_file": ["product.ntt"])");
}

TEST_CASE("an unusable tuning file is reported; it fails info, and other commands go on") {
    const Shell shell;
    shell.write("t.txt", "format = 1\nkernels = neon\nend\n");
    shell.check_fails("LIMBWISE_TUNING=t.txt limbwise info", 1, "t.txt: line 2, column 11: the file is for");
    shell.check_fails("LIMBWISE_TUNING=absent limbwise info", 1, "absent: No such file");
    const Outcome outcome = shell.run("LIMBWISE_TUNING=t.txt limbwise multiply 6 7");
    CHECK(outcome.status == 0);
    CHECK(outcome.out == "42\n");
    check_mentions(outcome.errors, "LIMBWISE_TUNING is ignored: t.txt: line 2");
}

}  // namespace limbwise::test
