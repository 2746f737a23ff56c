#!/usr/bin/env python3
"""Usage: scripts/undocumented.py XML_DIRECTORY

Lists the public names that have no comment in Doxygen's XML output, and fails if there are any.
"""

import re
import sys
from collections.abc import Iterator
from pathlib import Path
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

TYPE_KINDS = ("class", "struct", "union", "concept")


def has_comment(element: Element) -> bool:
    descriptions = element.findall("briefdescription") + element.findall("detaileddescription")
    return any(text.strip() for description in descriptions for text in description.itertext())


def place(element: Element) -> tuple[str, int]:
    """The file and line of the declaration."""
    location = element.find("location")
    assert location is not None
    return location.get("declfile", location.attrib["file"]), int(location.get("declline", location.get("line", "1")))


def is_public(member: Element) -> bool:
    if member.get("kind") == "friend":
        # A friend function is public in any section of its class. A friend class is checked where it is defined.
        return not re.fullmatch(r"(friend )?(class|struct)", member.findtext("type", ""))
    return member.get("prot") != "private"


def public_names(compound: Element) -> Iterator[tuple[str, Element, Element]]:
    """The public names of a file, namespace or type, each with the elements that hold its comment and its place."""
    kind, name = compound.attrib["kind"], compound.findtext("compoundname", "")
    if compound.get("prot") == "private":
        return
    is_public_header = kind == "file" and name.endswith(".hpp") and "/detail/" not in place(compound)[0]
    if kind in TYPE_KINDS or is_public_header or (kind == "namespace" and name.startswith("limbwise")):
        yield name, compound, compound
    scope = "" if kind == "file" else name + "::"
    for member in filter(is_public, compound.iter("memberdef")):
        member_name = scope + member.findtext("name", "")
        yield member_name, member, member
        for enumerator in member.findall("enumvalue"):
            yield f"{member_name}::{enumerator.findtext('name')}", enumerator, member


def main(folder: str) -> int | str:
    compounds = [found for file in Path(folder).glob("*.xml") for found in ElementTree.parse(file).iter("compounddef")]
    names = [name for compound in compounds for name in public_names(compound)]
    if not names:
        return "Doxygen found no public names"
    missing = sorted({(*place(placed), name) for name, commented, placed in names if not has_comment(commented)})
    for file, line, name in missing:
        print(f"{file}:{line}: error: {name} is not documented", file=sys.stderr)
    return 1 if missing else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]) if len(sys.argv) == 2 else __doc__)
