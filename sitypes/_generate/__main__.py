"""Rewrites the generated files. Run it from the repository's root."""

import sys
from pathlib import Path

from sitypes._generate import generated_files

if __name__ == "__main__":
    files = {Path(name): content for name, content in generated_files().items()}
    if not all(path.parent.is_dir() for path in files):
        sys.exit("Run this from the root of the sitypes repository.")
    for path, content in files.items():
        if not path.exists() or path.read_text(encoding="utf-8") != content:
            path.write_text(content, encoding="utf-8", newline="\n")
            print(f"wrote {path}")
