// Runs the real tool, as a user would.
#pragma once

#include "io/files.hpp"

#include <sys/wait.h>

#include <cstdlib>

namespace limbwise::test {

struct Outcome {
    int status;
    std::string out;
    std::string errors;
};

// Commands run in a fresh folder, with the tool on the path and $DATA naming the examples' inputs.
class Shell : public TemporaryFolder {
public:
    [[nodiscard]] Outcome run(const std::string& command) const {
        const std::string script =
            "PATH='" LIMBWISE_TOOL_DIR "':$PATH DATA='" LIMBWISE_SOURCE_DIR "/examples/data'; cd '" + path().string() +
            "' && (" + command + ") </dev/null >'" + (streams_.path() / "out").string() + "' 2>'" +
            (streams_.path() / "errors").string() + "'";
        const int status = std::system(script.c_str());
        return {WIFEXITED(status) ? WEXITSTATUS(status) : -1, streams_.read("out"), streams_.read("errors")};
    }

    void check_prints(const std::string& command, const std::string& out) const {
        const Outcome outcome = run(command);
        CAPTURE(command, outcome.errors);
        CHECK(outcome.status == 0);
        CHECK(outcome.out == out);
    }

    void check_fails(const std::string& command, int status, std::string_view cause) const {
        const Outcome outcome = run(command);
        CAPTURE(command);
        CHECK(outcome.status == status);
        CHECK(outcome.out.empty());
        check_mentions(outcome.errors, cause);
    }

private:
    TemporaryFolder streams_;
};

}  // namespace limbwise::test
