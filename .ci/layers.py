#!/usr/bin/env python3
"""Usage: .ci/layers.py BUILD_DIRECTORY

Checks that each folder of lib/ uses only the layers below it: in the headers that it includes, directly or not, and in
the symbols that its object files need. The build must not be a unity build.
"""

import re
import subprocess
import sys
from collections.abc import Iterator, Sequence
from functools import cache
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parent.parent

# From the bottom up, as in docs/architecture.md.
LAYERS = (
    "runtime",
    "kernels",
    "natural",
    "modular",
    "integer",
    "matrix/support",
    "matrix/word",
    "matrix/modular",
    "matrix/big",
    "matrix",
    "graph",
    "io",
)

# The public headers that stand for a layer. The others hold only plain types, or include one of these.
PUBLIC_HEADERS = {
    "include/limbwise/detail/storage.hpp": "integer",
    "include/limbwise/detail/matrix_product.hpp": "matrix",
    "include/limbwise/graph.hpp": "graph",
    "include/limbwise/io.hpp": "io",
}

INCLUDE = re.compile(r'^#\s*include\s+["<](.+?)[">]', re.MULTILINE)


class Use(NamedTuple):
    user: str
    used: str
    how: str


def layer_of(file: str) -> str | None:
    if not file.startswith("lib/"):
        return PUBLIC_HEADERS.get(file)
    holders = [layer for layer in LAYERS if file.startswith(f"lib/{layer}/")]
    if not holders:
        sys.exit(f"{file} is in no layer: add its folder to {Path(__file__).name}")
    return max(holders, key=len)


@cache
def included_by(file: str) -> list[str]:
    """The project's own headers that a file names."""
    folders = ((ROOT / file).parent, ROOT / "lib", ROOT / "include")
    paths = [folder / name for name in INCLUDE.findall((ROOT / file).read_text()) for folder in folders]
    return [path.resolve().relative_to(ROOT).as_posix() for path in paths if path.is_file()]


def headers_of(file: str) -> set[str]:
    found: set[str] = set()
    pending = [file]
    while pending:
        new = set(included_by(pending.pop())) - found
        found |= new
        pending += new
    return found


def includes() -> Iterator[Use]:
    for path in sorted(ROOT.glob("lib/**/*.[ch]pp")):
        file = path.relative_to(ROOT).as_posix()
        yield from (Use(file, header, f"includes {header}") for header in sorted(headers_of(file)))


def symbols(build: Path) -> Iterator[Use]:
    """Inline functions and templates are weak symbols. Each object has its own copy, so includes() covers them."""
    objects = build / "lib/CMakeFiles/limbwise.dir"
    definers: dict[str, str] = {}
    needs: list[tuple[str, str]] = []
    for path in sorted(objects.glob("**/*.cpp.o")):
        source = f"lib/{path.relative_to(objects).with_suffix('').as_posix()}"
        if not (ROOT / source).exists():
            continue
        listing = subprocess.run(["nm", "--demangle", path], capture_output=True, text=True, check=True).stdout
        for kind, name in re.findall(r"^[0-9a-f]* +([UTDBR]) (.+)$", listing, re.MULTILINE):
            if kind == "U":
                needs.append((source, name))
            else:
                definers[name] = source
    for user, name in needs:
        if definer := definers.get(name):
            yield Use(user, definer, f"needs {name} from {definer}")


def upward(uses: Sequence[Use], order: Sequence[str]) -> list[Use]:
    def height(file: str) -> int:
        layer = layer_of(file)
        return -1 if layer is None else order.index(layer)

    return [use for use in uses if height(use.used) > height(use.user)]


def main(build: str) -> int | str:
    if missing := [header for header in PUBLIC_HEADERS if not (ROOT / header).exists()]:
        return f"no such header: {', '.join(missing)}"
    faults = []
    for kind, uses in (("includes", list(includes())), ("symbols", list(symbols(Path(build))))):
        if not upward(uses, LAYERS[::-1]):
            return f"the check of {kind} sees nothing: it passes even with the layers upside down"
        faults += upward(uses, LAYERS)
        print(f"checked {len(uses)} {kind}")
    return "\n".join(f"{use.user} {use.how}, which is in a higher layer" for use in faults) or 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]) if len(sys.argv) == 2 else __doc__)
