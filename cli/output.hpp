// Where a matrix goes: to standard output, or to the file that -o names.
#pragma once

#include "input.hpp"

namespace limbwise::cli {

// Fails now, not after the work, if the file's folder is missing or the file is itself one.
void check_destination(const std::string& file);

class Output {
public:
    void declare(Parameters& parameters);

    void check() const { check_destination(file_); }

    void write(const ExactMatrix& matrix, Console& console) const;

private:
    std::string file_ = "-";
    std::optional<OutputFormat> format_;
};

}  // namespace limbwise::cli
