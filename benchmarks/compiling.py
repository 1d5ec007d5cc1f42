#!/usr/bin/env python3
"""Measures how long users' programs take to compile. Usage: compiling.py BUILD [FORMER_INCLUDE]

Each program is compiled and linked with the compiled library in BUILD, and from the headers alone. FORMER_INCLUDE is
the include/ of release 0.1, against which the targets are set. The compiler is $CXX. Exits with 1 if a time is beyond
what this file holds it to.
"""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
EXAMPLE = (ROOT / "examples/circle_and_curve.cpp").read_text()
POLICY = """
struct Ascending {
  static boxwood::Verdict contract(boxwood::Box<double>& box) {
    return box[0].lower() > box[1].upper() ? boxwood::Verdict::empty : boxwood::Verdict::unknown;
  }
};
"""
SEARCH = "boxwood::BranchAndPrune{p, boxwood::Roots{Ascending{} >> boxwood::Portfolio{}}}.run()"
PROGRAMS = {
    "find_roots": EXAMPLE,
    "solve": EXAMPLE.replace("find_roots", "solve"),
    "own contractor": EXAMPLE.replace("int main", POLICY + "int main")
    .replace("boxwood::find_roots(p)", SEARCH)
    .replace("  boxwood::Problem p;", "  using boxwood::operator>>;\n  boxwood::Problem p;"),
}
# The most that a time may be, as a share of the former release's.
MOST_COMPILED = 0.2
MOST_HEADERS = 1.1


def cost(source: str, options: list[str]) -> tuple[float, int]:
    """Processor seconds, and peak megabytes."""
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "main.cpp").write_text(source)
        words = [os.environ.get("CXX", "c++"), "-std=c++20", "-isystem", "/usr/include/eigen3", "main.cpp", *options]
        _, status, usage = os.wait4(subprocess.Popen(words, cwd=folder).pid, 0)
        if status != 0:
            sys.exit(f"{' '.join(words)} failed")
        subprocess.run(["./a.out"], cwd=folder, check=True, stdout=subprocess.DEVNULL)
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss // 1024


def main(build: Path, former: Path | None) -> int:
    headers = [f"-I{ROOT}/include"]
    compiled = [*headers, "-DBOXWOOD_COMPILED", str(build / "libboxwood.a")]
    builds = {"compiled, -O0": compiled, "compiled, -O2": [*compiled, "-O2"], "headers, -O2": [*headers, "-O2"]}
    if former:
        builds["0.1, -O2"] = [f"-I{former}", "-O2"]
    print("| program |", " | ".join(builds), "|")
    print("| --- " * (len(builds) + 1) + "|")
    holds = True
    for name, source in PROGRAMS.items():
        costs = [cost(source, options) for options in builds.values()]
        print(f"| {name} |", " | ".join(f"{seconds:.1f} s, {size} MB" for seconds, size in costs), "|", flush=True)
        if former:
            _, linked, alone, before = (seconds for seconds, _ in costs)
            holds &= linked <= MOST_COMPILED * before and alone <= MOST_HEADERS * before
    return 0 if holds else 1


if __name__ == "__main__":
    if len(sys.argv) not in (2, 3):
        sys.exit(__doc__)
    sys.exit(main(Path(sys.argv[1]).resolve(), Path(sys.argv[2]).resolve() if sys.argv[2:] else None))
