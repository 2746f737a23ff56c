#include "commands.hpp"
#include "output.hpp"
#include "terminal.hpp"

#include <limbwise/runtime.hpp>

#include "io/strings.hpp"
#include "io/write.hpp"
#include "tune/report.hpp"

#include <fmt/format.h>

namespace limbwise::cli {
namespace {

class Tune final : public Command {
public:
    [[nodiscard]] Synopsis synopsis() const override {
        return {"tune", "Measure the thresholds on this machine, for LIMBWISE_TUNING", {"-o tuning.txt", "--quick"}};
    }

    void declare(Parameters& parameters) override {
        parameters.text("-o,--output", "FILE", file_, "Write the tuning file here, not to standard output");
        parameters.flag("--quick", quick_, "Take under ten seconds, not a minute, and measure more coarsely");
    }

    void run(Console& console) override {
        if (file_.empty()) throw UsageError{"-o needs the name of a file"};
        if (detail::lower_case(file_).ends_with(".gz")) throw UsageError{"a tuning file cannot be compressed"};
        check_destination(file_);

        const tune::Findings findings = tune::measure_all(quick_, console);
        const std::string text = tune::file_of(findings, quick_);
        if (file_ != "-") {
            const DeferredSignals deferred;
            detail::replace_file(file_, text);
        }
        if (console.json) {
            console.print(
                fmt::format("{{\"kernels\": \"{}\", \"tuning\": {}}}\n", kernel_set(), tune::json_of(findings.table)));
        } else if (file_ == "-") {
            console.print(text);
        }
    }

private:
    std::string file_ = "-";
    bool quick_ = false;
};

}  // namespace

std::unique_ptr<Command> tune_command() { return std::make_unique<Tune>(); }

}  // namespace limbwise::cli
