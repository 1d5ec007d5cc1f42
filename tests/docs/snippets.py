#!/usr/bin/env python3
"""Tests what the manual shows.

  snippets.py generate OUT.cpp       writes one program with the C++ of every page, and every example
  snippets.py check PROGRAM BOXWOOD  runs each page's C++, models and commands, in a folder of its own

The `cpp` blocks of a page make one function, except that those with a type come before it, and one with `main`
must be an example. The page's `text` blocks are its output. A model that starts with a file name in a comment is
saved under it. Of `sh` blocks, those that call the command are run. Each link must lead to a file, and to its
heading if it names one.
"""

import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
EXAMPLES = sorted((ROOT / "examples").glob("*.cpp"))


def blocks(page: Path, *languages: str) -> list[str]:
    found = re.findall(r"^```(\w*)\n(.*?)^```$", page.read_text(), re.DOTALL | re.MULTILINE)
    return [text for language, text in found if language in languages]


def name_of(file: Path) -> str:
    return file.stem.lower().replace("-", "_")


def code_of(page: Path) -> str:
    types, statements = "", ""
    for text in blocks(page, "cpp"):
        if "int main" in text:
            (example,) = (e for e in EXAMPLES if e.read_text() == text)
            statements += f"example_{name_of(example)}();\n"
        elif re.search(r"^struct ", text, re.MULTILINE):
            types += text
        else:
            statements += text
    return f"namespace page_{name_of(page)} {{\nusing namespace boxwood;\n{types}void run() {{\n{statements}}}\n}}\n"


def generate(out: Path) -> None:
    text = "#include <boxwood/boxwood.hpp>\n#include <fstream>\n#include <iostream>\n"
    for example in EXAMPLES:
        text += f'#line 1 "{example}"\n' + example.read_text().replace("int main()", f"void example_{name_of(example)}()")
    text += f'#line {text.count(chr(10)) + 2} "{out}"\n' + "".join(map(code_of, PAGES))
    calls = [f'if (name == "{e.name}") example_{name_of(e)}();' for e in EXAMPLES]
    calls += [f'if (name == "{p.name}") page_{name_of(p)}::run();' for p in PAGES]
    out.write_text(text + "int main(int, char** argv) {\nconst std::string name = argv[1];\n" + "\n".join(calls) + "\n}\n")


def anchors(page: Path) -> set[str]:
    headings = re.findall(r"^#+ (.*)", page.read_text(), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def broken_links(page: Path) -> list[str]:
    broken = []
    for link in re.findall(r"\]\(([\w./#-]+)\)", page.read_text()):
        name, _, anchor = link.partition("#")
        target = page.parent / name if name else page
        if not target.exists() or (anchor and anchor not in anchors(target)):
            broken.append(link)
    return broken


def check_page(page: Path, program: Path, boxwood: Path, folder: Path) -> list[str]:
    def run(*words: str | Path, text: str = "") -> subprocess.CompletedProcess[str]:
        path = f"{boxwood.parent}{os.pathsep}{os.environ['PATH']}"
        environment = os.environ | {"PATH": path}
        return subprocess.run(words, input=text, cwd=folder, env=environment, capture_output=True, text=True, check=False)

    for name, target in {"examples": ROOT / "examples", "benchmarks": ROOT / "benchmarks", "build": boxwood.parent}.items():
        (folder / name).symlink_to(target)
    faults = []
    if (code := run(program, page.name)).returncode != 0 or code.stdout != "".join(blocks(page, "text")):
        faults.append(f"its C++ prints\n{code.stdout}{code.stderr}")
    for model in blocks(page, "minibex", "realpaver"):
        if named := re.match(r"(?://|#) (\S+\.\w+)\n", model):
            (folder / named[1]).write_text(model)
        if (read := run(boxwood, "solve", "-", "--node-limit", "1", text=model)).returncode not in (0, 3):
            faults.append(read.stderr)
    for script in blocks(page, "sh"):
        if re.match(r"(build/)?boxwood ", script) and (shell := run("bash", "-eo", "pipefail", "-c", script)).returncode:
            faults.append(script + shell.stderr)
    faults += [f"there is no {link}" for link in broken_links(page)]
    return [f"{page.name}: {fault}" for fault in faults]


def check(program: Path, boxwood: Path) -> int:
    faults = []
    for page in PAGES:
        with tempfile.TemporaryDirectory() as folder:
            faults += check_page(page, program, boxwood, Path(folder))
    print("\n".join(faults))
    return 1 if faults else 0


if __name__ == "__main__":
    match sys.argv[1:]:
        case ["generate", out]:
            generate(Path(out))
        case ["check", program, boxwood]:
            sys.exit(check(Path(program).resolve(), Path(boxwood).resolve()))
        case _:
            sys.exit(__doc__)
