"""The ways in which people's tools rewrite a file."""

import codecs
import io
import zipfile


def zipped(members, method=zipfile.ZIP_DEFLATED):
    """The members bear no time of day, so the bytes are the same in every run."""
    with zipfile.ZipFile(packed := io.BytesIO(), "w") as archive:
        for name, content in members.items():
            archive.writestr(zipfile.ZipInfo(name), content, method)
    return packed.getvalue()


def each_line(change):
    return lambda text: "".join(change(line) + "\n" for line in text.splitlines())


def _numbers(line):
    return [str(int(word)) if word.isdigit() else word for word in line.split()]


BYTE_SPELLINGS = {
    "utf8-mark": lambda text: text.encode("utf-8-sig"),
    "utf16": lambda text: text.encode("utf-16"),
    "utf16-be-mark": lambda text: codecs.BOM_UTF16_BE + text.encode("utf-16-be"),
    "utf16-bare": lambda text: text.encode("utf-16-le"),
    "cp932": lambda text: f"気象庁　台風データ\n{text}".encode("cp932"),
    "latin1-no-break": lambda text: text.replace(" ", "\xa0").encode("latin-1", "replace"),
}
LINE_SPELLINGS = {
    "crlf": lambda text: text.replace("\n", "\r\n"),
    "cr": lambda text: text.replace("\n", "\r"),
    "no-last-end": lambda text: text.rstrip("\n"),
    "dos-end": lambda text: text + "\x1a",
    "empty-lines": lambda text: "\n" + text.replace("\n", "\n \n\n"),
    "titles": lambda text: (
        f"RSMC Tokyo best track 1951-2040\n2040 edition, saved 2040-12-01 10:30\n\n{text}"
    ),
    "indented": each_line(lambda line: f"   {line}"),
    "tab-indented": each_line(lambda line: f"\t{line}"),
    "trimmed": each_line(str.strip),
    "padded": each_line(lambda line: line.ljust(120)),
    "no-break": lambda text: text.replace(" ", "\xa0"),
    "full-width": lambda text: text.replace(" ", "\u3000"),
    "lower-case": str.lower,
}
COLUMN_SPELLINGS = {
    "spaces": each_line(lambda line: " ".join(line.split())),
    "no-zeros": each_line(lambda line: " ".join(_numbers(line))),
    "tabs": each_line(lambda line: "\t".join(_numbers(line))),
    "commas": each_line(lambda line: ",".join([*_numbers(line), *[""] * 13][:13])),
    "semicolons": each_line(lambda line: ";".join(_numbers(line))),
    "floats": each_line(
        lambda line: ",".join(f"{word}.0" if word.isdigit() else word for word in _numbers(line))
    ),
    "quoted": each_line(lambda line: ",".join(f'"{word}"' for word in line.split())),
    "one-cell": each_line(lambda line: f'"{line}",,'),
}
