"""Prints a line for each Python file in some folders and in the standard library: its path, a tab, and its tokens."""

import pathlib
import sys
import sysconfig
import tokenize

UNPLACED = ("INDENT", "DEDENT", "NEWLINE", "NL", "FSTRING_MIDDLE")


def words(path: pathlib.Path) -> list[str]:
    found: list[str] = []
    with path.open("rb") as file:
        for token in tokenize.tokenize(file.readline):
            # A template string is lexed as an f-string is.
            kind = tokenize.tok_name[token.type].replace("TSTRING", "FSTRING")
            if kind in ("ENCODING", "ENDMARKER") or kind in ("NL", "FSTRING_MIDDLE") and not token.string:
                continue
            # The two lexers cut an f-string's text in different places.
            if kind == "FSTRING_MIDDLE" and found[-1] == kind:
                continue
            place = f"@{token.start[0]}:{token.start[1] + 1}-{token.end[0]}:{token.end[1] + 1}"
            found.append(kind if kind in UNPLACED else kind + place)
    return found


library = pathlib.Path(sysconfig.get_path("stdlib"))
paths = [path for folder in sys.argv[1:] for path in pathlib.Path(folder).rglob("*.py")]
# Its tests have files that are wrong on purpose.
paths += [path for path in library.rglob("*.py") if not {"test", "site-packages"} & set(path.relative_to(library).parts)]
for source in sorted(paths):
    print(source, " ".join(words(source)), sep="\t")
