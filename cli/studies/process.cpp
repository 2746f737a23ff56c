#include "studies/process.hpp"

#include <system_error>

#ifdef _WIN32
#include <windows.h>
#else
#include <cerrno>

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

extern char** environ;  // NOLINT(readability-redundant-declaration): only some systems declare it
#endif

namespace limbwise::cli::studies {

#ifdef _WIN32

std::optional<int> run_program(std::vector<std::string> words, const std::filesystem::path& folder) {
    std::wstring line;
    for (const std::string& word : words) line.append(word.begin(), word.end()).push_back(L' ');
    STARTUPINFOW streams{};
    streams.cb = sizeof streams;
    streams.dwFlags = STARTF_USESTDHANDLES;
    streams.hStdOutput = streams.hStdError = GetStdHandle(STD_ERROR_HANDLE);

    PROCESS_INFORMATION child{};
    if (!CreateProcessW(nullptr, line.data(), nullptr, nullptr, TRUE, 0, nullptr,
                        std::filesystem::absolute(folder).c_str(), &streams, &child)) {
        const DWORD error = GetLastError();
        if (error == ERROR_FILE_NOT_FOUND) return std::nullopt;
        throw std::system_error{static_cast<int>(error), std::system_category(), "cannot start " + words.front()};
    }
    DWORD status = 1;
    WaitForSingleObject(child.hProcess, INFINITE);
    GetExitCodeProcess(child.hProcess, &status);
    CloseHandle(child.hThread);
    CloseHandle(child.hProcess);
    return static_cast<int>(status);
}

#else

std::optional<int> run_program(std::vector<std::string> words, const std::filesystem::path& folder) {
    std::vector<char*> arguments(words.size() + 1);
    for (std::size_t i = 0; i < words.size(); ++i) arguments[i] = words[i].data();

    pid_t child = 0;
    posix_spawn_file_actions_t actions;
    int error = posix_spawn_file_actions_init(&actions);
    if (error == 0) {
        error = posix_spawn_file_actions_addchdir_np(&actions, folder.c_str());
        if (error == 0) error = posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
        if (error == 0) error = posix_spawn_file_actions_adddup2(&actions, STDERR_FILENO, STDOUT_FILENO);
        if (error == 0) error = posix_spawnp(&child, arguments[0], &actions, nullptr, arguments.data(), environ);
        posix_spawn_file_actions_destroy(&actions);
    }
    // A directory of the PATH that may not be searched turns "not found" into "permission denied".
    if (error == ENOENT || error == EACCES) return std::nullopt;
    if (error != 0) throw std::system_error{error, std::generic_category(), "cannot start " + words.front()};

    int status = 0;
    while (waitpid(child, &status, 0) < 0 && errno == EINTR) {
    }
    if (!WIFEXITED(status)) return -1;
    constexpr int not_found = 127;  // where spawning is a plain fork, only the child can tell
    return WEXITSTATUS(status) == not_found ? std::nullopt : std::optional{WEXITSTATUS(status)};
}

#endif

}  // namespace limbwise::cli::studies
