"""Opens paths, folders, streams and archives, within limits."""

from __future__ import annotations

import contextlib
import errno
import gzip
import io
import os
import tempfile
import zipfile
import zlib
from collections.abc import Iterator
from pathlib import Path, PurePosixPath
from typing import IO, Any, NamedTuple, Union

from ..errors import FormatError, Message, Problem, message_of
from ..text.file_kinds import WORKBOOK, is_zip
from ..text.limits import MAX_BYTES, MAX_TEXT_BYTES
from ..text.messages import joined, phrase
from .pieces import Piece, pieces
from .recognise import HEAD_BYTES, Foreign, Unusable, recognise
from .registry import Format, titles
from .table.frames import FRAME, as_csv, is_frame

Source = Union[str, "os.PathLike[str]", IO[bytes], IO[str]]

_MAX_MEMBERS = 10_000
_TOO_MANY = phrase("the archive has more than 10,000 members, Taifu's limit. Split it")
_TOO_LARGE = phrase("it holds more than 1 GB of text, Taifu's limit for one file. Split it")
_NESTED = phrase(
    "this is an archive within an archive, which Taifu does not open. Unpack the outer one"
)
_BLOCK, _UNPACKED_ONCE = 1 << 20, 6 << 20
_MEMBERS_GLANCED_AT = 20
_BROKEN = (zipfile.BadZipFile, gzip.BadGzipFile, zlib.error, EOFError, NotImplementedError)
_GZIP_MARK = b"\x1f\x8b"
_DOCUMENTS = (".xlsx", ".xlsm", ".ods", ".docx", ".pptx", ".odt")


class Text(NamedTuple):
    """A recognised file or archive member."""

    file: str
    source: str
    format: Format
    pieces: Iterator[Piece]  # to be read before the next text is asked for
    path: Path | None


class _Opener:
    """Gathers the texts of one source, and what it skipped."""

    def __init__(self, skip_bad: bool) -> None:
        self.skip_bad = skip_bad
        self.skipped: list[Problem] = []
        self.on_disk: Path | None = None  # the file that is being opened

    def skip(self, file: str, reason: str | None, is_known: bool = False) -> None:
        message = phrase("skipped: {reason}", reason=reason)
        self.skipped.append(Problem(message, file, _is_known_oddity=is_known))

    def folder(self, folder: Path) -> Iterator[Text]:
        def unreadable(error: OSError) -> None:
            self.skip(_printable(error.filename), error.strerror)

        for parent, folders, names in os.walk(folder, onerror=unreadable):
            folders.sort()
            for path in [Path(parent, name) for name in folders if Path(parent, name).is_symlink()]:
                self.skip(_printable(path), phrase("a link to a folder, which is not followed"))
            for path in (Path(parent, name) for name in sorted(names)):
                with self.guard(_printable(path), optional=True):
                    if not path.is_file():
                        raise Foreign(phrase("not an ordinary file"))
                    yield from self.path(path)

    def path(self, path: Path) -> Iterator[Text]:
        if path.is_dir():
            yield from self.folder(path)
            return
        self.on_disk = path.absolute()
        with path.open("rb") as stream:
            yield from self.stream(stream, _printable(path))

    def stream(self, stream: IO[Any], file: str) -> Iterator[Text]:
        source = Path(file).name
        with _seekable(stream) as seekable:
            head = _peek(seekable, 4)
            if is_zip(head):
                with _open_zip(seekable) as archive:
                    yield from self.zip(archive, file, source)
            elif head.startswith(_GZIP_MARK):
                yield self.text(file, source, *_gunzip(seekable))
            else:
                size = seekable.seek(0, io.SEEK_END)
                seekable.seek(0)
                kind = _format_of(_peek(seekable, HEAD_BYTES), size)
                yield self.text(file, source, kind, seekable, size)

    def text(self, file: str, source: str, kind: Format, stream: IO[bytes], size: int) -> Text:
        def guarded() -> Iterator[Piece]:
            with self.guard(file):
                yield from pieces(stream, size)

        return Text(file, source, kind, guarded(), self.on_disk)

    def zip(self, archive: zipfile.ZipFile, file: str, source: str) -> Iterator[Text]:
        chosen, before = [], 0
        unopened: list[tuple[str, Unusable]] = []
        for member, name in _members(archive):
            with self.guard(f"{file}/{name}", optional=True):
                try:
                    with _open_member(archive, member) as text:
                        head = text.read(HEAD_BYTES)
                    if _is_archive(head) and not name.lower().endswith(_DOCUMENTS):
                        raise Unusable(_NESTED)
                except Unusable as error:
                    unopened.append((name, error))
                    continue
                if not head:  # as in some of JTWC's seasons
                    self.skip(f"{file}/{name}", phrase("the file is empty"), is_known=True)
                    continue
                chosen.append((member, name, _format_of(head, member.file_size, before)))
                before += member.file_size
        if not chosen and unopened:
            name, refusal = unopened[0]
            raise Foreign(joined(": ", [name, message_of(refusal)]))
        if not chosen:
            raise Foreign(phrase("the archive holds no {formats}", formats=titles()))
        # Beside data that can be read, a member that cannot be opened may well be more of it.
        for name, refusal in unopened:
            with self.guard(f"{file}/{name}", optional=True):
                raise refusal
        # Only after all are chosen is any unpacked, so passing the limit costs no memory.
        for member, name, kind in chosen:
            with self.guard(f"{file}/{name}"), _open_member(archive, member) as text:
                yield self.text(f"{file}/{name}", f"{source}/{name}", kind, text, member.file_size)

    @contextlib.contextmanager
    def guard(self, file: str, optional: bool = False) -> Iterator[None]:
        """Names the file in whatever goes wrong. Among others, a foreign file is no error."""
        try:
            yield
        except (Unusable, OSError, *_BROKEN) as error:
            if not (optional and (self.skip_bad or isinstance(error, Foreign))):
                raise FormatError([Problem(_reason(error), file)]) from None
            self.skip(file, _reason(error))


def _reason(error: Exception) -> Message:
    if isinstance(error, Unusable):
        return message_of(error)
    if isinstance(error, _BROKEN) or not isinstance(error, OSError):
        return phrase(
            "the archive is broken or incomplete ({cause}). Download it again", cause=str(error)
        )
    if isinstance(error, FileNotFoundError):
        return phrase("there is no such file or folder. Check the name")
    if error.errno in (errno.ENAMETOOLONG, errno.EINVAL, errno.ENOTDIR):
        return phrase("no file can have this name ({cause})", cause=error.strerror)
    return phrase(
        "cannot be read ({cause}). Check its permissions, and close any program that has it open",
        cause=error.strerror or str(error),
    )


def open_source(source: Source, skip_bad: bool, warnings: list[Problem]) -> Iterator[Text]:
    """The texts of a path, folder or stream. What is skipped is added to ``warnings``."""
    opener = _Opener(skip_bad)
    if isinstance(source, (str, os.PathLike)):
        file, texts = _printable(Path(source)), opener.path(Path(source))
    elif is_frame(source):
        file, texts = FRAME, opener.stream(as_csv(source), FRAME)
    elif hasattr(source, "read"):
        file = "<stream>"
        if isinstance(name := getattr(source, "name", None), str):
            file = _printable(name)
            opener.on_disk = Path("/dev/stdin" if name == "<stdin>" else name).absolute()
        texts = opener.stream(source, file)
    else:
        raise TypeError(f"a source is a path, a stream or a DataFrame, not {type(source).__name__}")
    found = False
    try:
        with opener.guard(file):
            for text in texts:
                found = True
                yield text
            if not found:
                raise Foreign(phrase("the folder holds no {formats}", formats=titles()))
    except FormatError as error:
        raise FormatError(error.problems + ([] if found else opener.skipped[:10])) from None
    warnings.extend(opener.skipped)


def _format_of(head: bytes, size: int, before: int = 0) -> Format:
    """``before`` is the size of the texts that the same archive holds before this one."""
    kind = recognise(head)
    if size > MAX_BYTES and not kind.in_pieces:
        message = phrase(
            "it holds more than 100 MB, Taifu's limit for a {format}. Split it", format=kind.title
        )
        raise Unusable(message)
    if before + size > MAX_TEXT_BYTES:
        raise Unusable(_TOO_LARGE)
    return kind


def _gunzip(stream: IO[bytes]) -> tuple[Format, IO[bytes], int]:
    """The format, the unpacked stream and its size."""
    unpacked: Any = gzip.GzipFile(fileobj=stream)
    if _is_archive(head := _peek(unpacked, HEAD_BYTES)):
        raise Foreign(_NESTED)
    limit = MAX_TEXT_BYTES if recognise(head).in_pieces else MAX_BYTES
    # The size that a gzip file states cannot be trusted, so it is counted before more is kept.
    first = unpacked.read(_UNPACKED_ONCE)
    size = len(first)
    while size <= limit and (block := unpacked.read(_BLOCK)):
        size += len(block)
    unpacked.seek(0)
    return _format_of(head, size), io.BytesIO(first) if size == len(first) else unpacked, size


def _is_archive(head: bytes) -> bool:
    return is_zip(head) or head.startswith(_GZIP_MARK) or head[257:262] == b"ustar"


def _peek(stream: IO[bytes], size: int) -> bytes:
    head = stream.read(size)
    stream.seek(0)
    return head


@contextlib.contextmanager
def _seekable(stream: IO[Any]) -> Iterator[IO[bytes]]:
    binary = isinstance(stream, (io.BufferedReader, io.BytesIO))
    if binary and stream.seekable() and stream.tell() == 0:
        yield stream
        return
    with tempfile.TemporaryFile() as copy:
        try:
            while block := stream.read(_BLOCK):
                copy.write(block.encode("utf-8", "replace") if isinstance(block, str) else block)
                if copy.tell() > MAX_TEXT_BYTES:
                    raise Unusable(_TOO_LARGE)
        except UnicodeError:
            message = phrase('the stream cannot decode its text. Open the file with "rb"')
            raise Unusable(message) from None
        copy.seek(0)
        yield copy


def _printable(path: str | os.PathLike[str]) -> str:
    return os.fspath(path).encode("utf-8", "replace").decode()


def looks_like_ours(path: str, head_bytes: int = HEAD_BYTES) -> bool:
    """A quick look at a file's first lines, for drops and folder listings."""

    def heads(stream: IO[bytes]) -> Iterator[bytes]:
        head = _peek(stream, 4)
        if is_zip(head):
            archive = _open_zip(stream)
            for member, _ in _members(archive)[:_MEMBERS_GLANCED_AT]:
                yield _open_member(archive, member).read(head_bytes)
        else:
            unpacked = gzip.GzipFile(fileobj=stream) if head.startswith(_GZIP_MARK) else stream
            yield unpacked.read(head_bytes)

    with contextlib.suppress(OSError, Unusable, *_BROKEN), Path(path).open("rb") as stream:
        for head in heads(stream):
            with contextlib.suppress(Foreign):
                return bool(recognise(head))
    return False


class _ShortReads:
    """Refuses a huge directory of members, which zipfile would otherwise take in one read."""

    def __init__(self, stream: IO[bytes]) -> None:
        self._stream = stream
        self.limited = True

    def read(self, size: int = -1) -> bytes:
        if self.limited and size > _MAX_MEMBERS * 400:
            raise Foreign(_TOO_MANY)
        return self._stream.read(size)

    def __getattr__(self, name: str) -> Any:
        return getattr(self._stream, name)


@contextlib.contextmanager
def _zip_faults() -> Iterator[None]:
    # zipfile reports nonsense in an archive's offsets and names as whatever it trips over.
    try:
        yield
    except (ValueError, OverflowError, OSError) as error:
        raise zipfile.BadZipFile(str(error)) from error


def _open_zip(stream: IO[bytes]) -> zipfile.ZipFile:
    """Opened so that it cannot exhaust memory."""
    guarded: Any = _ShortReads(stream)
    with _zip_faults():
        archive = zipfile.ZipFile(guarded)
    guarded.limited = False
    if len(archive.infolist()) > _MAX_MEMBERS:
        raise Foreign(_TOO_MANY)
    if {"xl/workbook.xml", "xl/workbook.bin", "content.xml"} & set(archive.namelist()):
        raise Foreign(WORKBOOK)
    return archive


def _open_member(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> IO[bytes]:
    if member.flag_bits & 1:
        raise Unusable(phrase("it is protected by a password. Unpack the archive first"))
    # zipfile unpacks the other methods without any bound on memory.
    if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise Unusable(phrase("it is compressed by an unusual method. Unpack the archive first"))
    with _zip_faults():
        return archive.open(member)


def _members(archive: zipfile.ZipFile) -> list[tuple[zipfile.ZipInfo, str]]:
    """The files of an archive and their names, without folders and what macOS adds."""
    files = []
    for member in archive.infolist():
        name = _member_name(member)
        path = PurePosixPath(name)
        is_clutter = "__MACOSX" in path.parts or path.name.startswith(("._", ".DS_Store"))
        if not is_clutter and not name.endswith("/"):
            files.append((member, name))
    return files


def _member_name(member: zipfile.ZipInfo) -> str:
    if not member.flag_bits & 0x800:
        # Japanese Windows writes cp932 names and macOS UTF-8 ones, and neither says so.
        for encoding in ("utf-8", "cp932"):
            with contextlib.suppress(UnicodeError):
                return member.filename.encode("cp437").decode(encoding)
    return member.filename
