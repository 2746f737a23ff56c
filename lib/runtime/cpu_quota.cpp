// Three kinds of file tell the quota; see cgroups(7) and proc(5).
//
//   /proc/self/cgroup      the process's group in each hierarchy     0::/jobs/a           4:cpu,cpuacct:/jobs/a
//   /proc/self/mountinfo   where a part of a hierarchy is mounted    ... /jobs /sys/fs/cgroup ... - cgroup2 ...
//   a group's own files    CPU time allowed per period               cpu.max              cpu.cfs_{quota,period}_us
//                                                                    (version 2)          (version 1)
//
// A group's quota also limits its descendants, so ours is the smallest on the path from the mount to our group.
#include "runtime/cpu_quota.hpp"

#include <algorithm>
#include <cstdint>
#include <fstream>
#include <iterator>
#include <limits>
#include <sstream>
#include <string>
#include <string_view>
#include <vector>

namespace limbwise::detail {
namespace {

namespace fs = std::filesystem;

enum class CgroupVersion { one, two };

constexpr unsigned no_quota = std::numeric_limits<unsigned>::max();

bool lists_cpu(const std::string& controllers) { return (',' + controllers + ',').find(",cpu,") != std::string::npos; }

std::optional<fs::path> own_group(const fs::path& root, CgroupVersion version) {
    std::ifstream file{root / "proc/self/cgroup"};
    std::string hierarchy;
    std::string controllers;
    std::string group;
    while (std::getline(file, hierarchy, ':') && std::getline(file, controllers, ':') && std::getline(file, group)) {
        if (version == CgroupVersion::two ? hierarchy == "0" : lists_cpu(controllers)) return group;
    }
    return std::nullopt;
}

// mountinfo writes a blank or a backslash in a path as a backslash and three octal digits.
fs::path unescaped_path(std::string_view field) {
    std::string path;
    while (!field.empty()) {
        const bool escaped = field.size() >= 4 && field[0] == '\\';
        path += escaped ? static_cast<char>((field[1] - '0') * 64 + (field[2] - '0') * 8 + (field[3] - '0')) : field[0];
        field.remove_prefix(escaped ? 4 : 1);
    }
    return path;
}

struct CgroupMount {
    CgroupVersion version;
    fs::path top_group;
    fs::path folder;
};

// A line has six fields, optional ones, a dash, and then the type, the source and the options.
std::optional<CgroupMount> cpu_mount(const std::string& line) {
    std::istringstream words{line};
    const std::vector<std::string> fields{std::istream_iterator<std::string>{words}, {}};
    const auto dash = std::ranges::find(fields, "-");
    if (dash - fields.begin() < 6 || fields.end() - dash < 4) return std::nullopt;
    const bool unified = dash[1] == "cgroup2";
    if (!unified && !(dash[1] == "cgroup" && lists_cpu(dash[3]))) return std::nullopt;
    return CgroupMount{unified ? CgroupVersion::two : CgroupVersion::one, unescaped_path(fields[3]),
                       unescaped_path(fields[4])};
}

// Without a quota, the time reads "max" or -1.
unsigned quota_of_group(const fs::path& folder, CgroupVersion version) {
    std::int64_t time = 0;
    std::int64_t period = 0;
    if (version == CgroupVersion::two) {
        std::ifstream{folder / "cpu.max"} >> time >> period;
    } else {
        std::ifstream{folder / "cpu.cfs_quota_us"} >> time;
        std::ifstream{folder / "cpu.cfs_period_us"} >> period;
    }
    if (time <= 0 || period <= 0) return no_quota;
    return static_cast<unsigned>(std::min<std::int64_t>((time - 1) / period + 1, no_quota));
}

unsigned quota_under(const fs::path& root, const CgroupMount& mount) {
    const std::optional<fs::path> group = own_group(root, mount.version);
    if (!group) return no_quota;
    const fs::path descent = group->lexically_relative(mount.top_group);
    if (descent.empty() || *descent.begin() == "..") return no_quota;

    fs::path folder = root / mount.folder.relative_path();
    unsigned smallest = quota_of_group(folder, mount.version);
    for (const fs::path& step : descent) smallest = std::min(smallest, quota_of_group(folder /= step, mount.version));
    return smallest;
}

}  // namespace

std::optional<unsigned> cpu_quota(const fs::path& root) {
    unsigned smallest = no_quota;
    std::ifstream mounts{root / "proc/self/mountinfo"};
    for (std::string line; std::getline(mounts, line);) {
        if (const auto mount = cpu_mount(line)) smallest = std::min(smallest, quota_under(root, *mount));
    }
    return smallest != no_quota ? std::optional{smallest} : std::nullopt;
}

}  // namespace limbwise::detail
