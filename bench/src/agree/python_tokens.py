"""Prints a line for each Python file in a folder: its path, a tab, and its tokens."""

import pathlib
import sys
import tokenize


def tokens(path: pathlib.Path) -> list[str]:
    found, open_strings = [], []
    with path.open("rb") as file:
        for token in tokenize.tokenize(file.readline):
            kind, start = tokenize.tok_name[token.type], token.start
            # Newer versions take f-strings apart. Here each is one token.
            if kind == "FSTRING_START":
                open_strings.append(start)
            elif kind == "FSTRING_END":
                start = open_strings.pop()
            if open_strings or kind in ("ENCODING", "COMMENT", "NL", "ENDMARKER"):
                continue
            place = f"{start[0]}:{start[1] + 1}-{token.end[0]}:{token.end[1] + 1}"
            found.append(kind if kind in ("INDENT", "DEDENT", "NEWLINE") else place)
    return found


for source in sorted(pathlib.Path(sys.argv[1]).rglob("*.py")):
    print(source, " ".join(tokens(source)), sep="\t")
