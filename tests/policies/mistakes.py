"""Checks that each mistake in mistakes.txt is a compile error that names it. Usage: mistakes.py COMPILER FLAGS..."""

import re
import subprocess
import sys
from pathlib import Path

source = Path(__file__).with_suffix(".txt")
is_clang = "clang" in subprocess.run([sys.argv[1], "--version"], check=False, capture_output=True, text=True).stdout
words = [*sys.argv[1:], *(["-ferror-limit=0"] if is_clang else []), "-fsyntax-only", "-x", "c++", str(source)]
output = subprocess.run(words, check=False, capture_output=True, text=True).stderr
errors = [line for line in output.splitlines() if "error" in line]
expected = re.findall(r"^// error(?: (\d) times)?: (.*)", source.read_text(), re.MULTILINE)
missing = [text for times, text in expected if sum(text in error for error in errors) < int(times or 1)]
if missing or not expected:
    sys.exit("\n".join([*errors, "There is no error with:", *missing]))
