#include "output.hpp"

#include "terminal.hpp"

#include "io/write.hpp"

namespace limbwise::cli {

void Output::declare(Parameters& parameters) {
    parameters.text("-o,--output", "FILE", file_, "Write the result to a file, in the format of its extension");
    parameters.choice<std::optional<OutputFormat>>("--output-format", format_,
                                                   {{"csv", OutputFormat::csv},
                                                    {"tsv", OutputFormat::tsv},
                                                    {"mtx", OutputFormat::mtx},
                                                    {"json", OutputFormat::json},
                                                    {"npy", OutputFormat::npy}},
                                                   "How to write the result");
}

void check_destination(const std::string& file) {
    const std::filesystem::path folder = std::filesystem::path{file}.parent_path();
    std::error_code error;
    if (file != "-" && std::filesystem::is_directory(file, error)) {
        throw std::system_error{std::make_error_code(std::errc::is_a_directory), "cannot write " + file};
    }
    if (folder.empty() || std::filesystem::is_directory(folder, error)) return;
    throw std::runtime_error{"cannot write " + file + ": there is no directory " + detail::name_of(folder)};
}

void Output::write(const ExactMatrix& matrix, Console& console) const {
    console.stage("writing the result");
    const OutputFormat usual = console.json ? OutputFormat::json : OutputFormat::csv;
    const OutputFormat format = format_.value_or(detail::format_named_by(file_).value_or(usual));
    const std::string bytes = std::visit([format](const auto& typed) { return detail::render(typed, format); }, matrix);
    if (file_ == "-") return console.print(bytes);
    // Signals are deferred only while a temporary file exists. Writing to a pipe creates none, and may block for ever.
    std::optional<DeferredSignals> deferred;
    if (!detail::is_written_in_place(file_)) deferred.emplace();
    try {
        detail::replace_file(file_, bytes);
    } catch (const std::system_error& error) {
        if (error.code() == std::errc::broken_pipe) throw ClosedPipe{};
        throw;
    }
}

}  // namespace limbwise::cli
