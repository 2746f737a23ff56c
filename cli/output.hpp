// Where a matrix goes: to standard output, or to the file that -o names.
#pragma once

#include "input.hpp"

namespace limbwise::cli {

class Output {
public:
    void declare(Parameters& parameters);

    // Fails now, not after the work, if the file's folder is missing.
    void check() const;

    void write(const ExactMatrix& matrix, Console& console) const;

private:
    std::string file_ = "-";
    std::optional<OutputFormat> format_;
};

}  // namespace limbwise::cli
