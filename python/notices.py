"""Prints the licences of what the wheel links. `make notices` writes them to NOTICES.txt, which the wheel carries."""

import json
import subprocess
from collections import defaultdict
from pathlib import Path
from typing import Any

HEAD = """\
The wheel of Pellucid links the libraries below. Where one offers a choice of licence, this is the one that we take.

GMP {gmp} and MPFR {mpfr} are copyright the Free Software Foundation, and are linked statically under the GNU Lesser
General Public License, version 3 or later. Their source is in the crate gmp-mpfr-sys {crate}. To link Pellucid against
a changed copy of them or of rug, name the changed crate under [patch] in Pellucid's Cargo.toml, and run `make wheel`.
"""
RULE = "=" * 80
NAMES = ("LICENSE", "LICENCE", "COPYING", "COPYRIGHT", "NOTICE")


def cargo(*arguments: str) -> str:
    return subprocess.run(["cargo", *arguments, "--locked"], check=True, stdout=subprocess.PIPE, text=True).stdout


def linked_crates() -> list[dict[str, Any]]:
    tree = cargo("tree", "--package=pellucid-python", "--edges=normal,no-proc-macro", "--target=all", "--prefix=none")
    linked = {tuple(line.split()[:2]) for line in tree.splitlines()}
    crates = json.loads(cargo("metadata", "--format-version=1"))["packages"]
    return [crate for crate in crates if crate["source"] and (crate["name"], f"v{crate['version']}") in linked]


def licence_texts(crate: dict[str, Any]) -> list[str]:
    files = sorted(
        path for path in Path(crate["manifest_path"]).parent.iterdir() if path.name.upper().startswith(NAMES)
    )
    for choice in ("MIT", "APACHE"):
        chosen = [path for path in files if choice in path.name.upper()]
        if chosen and " AND " not in crate["license"]:
            files = chosen
            break
    texts = [path.read_text(encoding="utf-8").strip() for path in files]
    authors = ", ".join(author.split(" <")[0] for author in crate["authors"]) or "its authors"
    return texts or [f"By {authors}, under {crate['license']}. The crate has no copy of the text; see the others here."]


def main() -> None:
    crates = sorted(linked_crates(), key=lambda crate: crate["name"])
    [binding] = [crate for crate in crates if crate["name"] == "gmp-mpfr-sys"]
    folder = Path(binding["manifest_path"]).parent
    gmp, mpfr = (next(folder.glob(f"{name}-*-c")).name.split("-")[1] for name in ("gmp", "mpfr"))
    print(HEAD.format(gmp=gmp, mpfr=mpfr, crate=binding["version"]), end="")

    holders = defaultdict(list)
    for crate in crates:
        for text in licence_texts(crate):
            holders[text].append(crate["name"])
    for text, names in holders.items():
        print(f"\n{RULE}\n{', '.join(names)}\n{RULE}\n\n{text}")


if __name__ == "__main__":
    main()
