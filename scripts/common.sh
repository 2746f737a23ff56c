# What the scripts share: the checkout's place, the packages that each job needs, and how they are installed.
# shellcheck shell=bash disable=SC2034
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
cores=$(nproc 2>/dev/null || getconf _NPROCESSORS_ONLN)
jobs=${CMAKE_BUILD_PARALLEL_LEVEL:-$cores}

# By their names in Debian and Ubuntu.
tool_packages=(g++ cmake ninja-build libcli11-dev libfmt-dev libtbb-dev zlib1g-dev)
command -v gnuplot >/dev/null || tool_packages+=(gnuplot-nox)
test_packages=("${tool_packages[@]}" catch2 librapidcheck-dev libgmp-dev libboost-dev libeigen3-dev)
bench_packages=("${tool_packages[@]}" libbenchmark-dev libgmp-dev libboost-dev libeigen3-dev libflint-dev libopenblas-dev
    libigraph-dev pkg-config python3-numpy)

# What the job needs and may lack, for a later failure to name.
unchecked_packages=()

# need PACKAGE...: installs those that are missing. Where it cannot, the job goes on, since they may be there by other
# means.
need() {
    local package missing=() as_root=()
    if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
        unchecked_packages+=("$@")
        return
    fi
    for package in "$@"; do
        [[ $(dpkg-query -W -f '${db:Status-Status} ' "$package" 2>/dev/null) =~ (^| )installed ]] || missing+=("$package")
    done
    [[ ${#missing[@]} -gt 0 ]] || return 0

    echo "Installing missing packages: ${missing[*]}" >&2
    [[ $EUID -eq 0 ]] || as_root=(sudo)
    local apt=("${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=120)
    quietly "${apt[@]}" update </dev/null || true
    if ! quietly "${apt[@]}" install --no-install-recommends --no-remove "${missing[@]}" </dev/null; then
        echo "Could not install them. As root, run: apt-get install ${missing[*]}" >&2
        unchecked_packages+=("${missing[@]}")
    fi
}

# quietly COMMAND...: shows the output only if the command fails.
quietly() {
    local output
    output=$("$@" 2>&1) && return
    printf '%s\n' "$output" >&2
    return 1
}

# conda_environment NAME PACKAGE...: prints the prefix of an environment with the newest of these packages from
# conda-forge. It is kept outside the checkout, and made anew when the list changes or after 30 days. Needs micromamba.
conda_environment() (
    local cache=${XDG_CACHE_HOME:-$HOME/.cache}/limbwise
    local prefix=$cache/$1 wanted=${*:2}
    local stamp=$prefix/limbwise-packages
    mkdir -p "$cache"
    exec 9>"$prefix.lock"
    if command -v flock >/dev/null; then flock 9; fi
    if [[ ! -f $stamp || $(<"$stamp") != "$wanted" || -n $(find "$stamp" -mtime +30) ]]; then
        echo "Installing from conda-forge: $wanted" >&2
        rm -rf "$prefix"
        quietly micromamba create --yes --prefix "$prefix" --override-channels --channel conda-forge "${@:2}" || return
        echo "$wanted" >"$stamp"
    fi
    echo "$prefix"
)

# configure PRESET [CMAKE_OPTION...]: sets up build/PRESET.
configure() {
    quietly cmake -S "$root" --preset "$@" && return
    if [[ ${#unchecked_packages[@]} -gt 0 ]]; then
        echo "This needs these packages, by their Debian names: ${unchecked_packages[*]}" >&2
    fi
    return 1
}

# build PRESET [TARGET]
build() { cmake --build "$root/build/$1" --parallel "$jobs" --target "${2:-all}" -- -k 0; }
