"""A text of any size as pieces of whole lines, so that no reader need hold all of it."""

from __future__ import annotations

import codecs
from collections.abc import Iterator
from typing import IO, NamedTuple

from ..progress import Progress
from ..text.decoding import encoding_of, normalise
from ..text.limits import MAX_LINE_BYTES
from ..text.messages import phrase
from .recognise import Unusable

PIECE_BYTES = 1 << 21


class Piece(NamedTuple):
    data: bytes  # normalised; only the last piece of a text can lack its final line end
    first_line: int
    done: float  # the fraction of the text before it
    fraction: float  # of the text that is in it

    def with_progress(self, lines: dict[int, str], progress: Progress) -> Iterator[tuple[int, str]]:
        """Those of its lines that are read singly, which is slow, with their numbers."""
        for count, line in enumerate(lines.items()):
            if count % 5000 == 0:
                progress(self.done + self.fraction * count / len(lines))
            yield line


def pieces(stream: IO[bytes], size: int) -> Iterator[Piece]:
    """The first ``size`` bytes of a stream."""
    rest, first_line, done = b"", 1, 0.0
    for block, read in _blocks(stream, size):
        data = rest + block
        # A final CR may be half of a CRLF.
        end = max(data.rfind(b"\n"), data.rfind(b"\r", 0, -1)) + 1 if read < 1 else len(data)
        text, rest = normalise(data[:end]), data[end:]
        start = 0  # leaps from line end to line end, to find a long line without splitting the text
        while (found := text.rfind(b"\n", start, start + MAX_LINE_BYTES + 1)) >= 0:
            start = found + 1
        if len(text) - start > MAX_LINE_BYTES or len(rest) > MAX_LINE_BYTES + 1:
            message = phrase(
                "line {line} is longer than 1 MB, Taifu's limit for one line. Remove that line, "
                "or download the file again",
                line=first_line + text.count(b"\n", 0, start),
            )
            raise Unusable(message)
        if text:
            yield Piece(text, first_line, done, read - done)
        if read < 1:
            first_line, done = first_line + text.count(b"\n"), read


def _blocks(stream: IO[bytes], size: int) -> Iterator[tuple[bytes, float]]:
    """Blocks in which a line end is one byte, each with the fraction read; the last has 1."""
    decoder, count, is_last = None, 0, False
    while not is_last:
        # Asking for a byte more makes an archive check its member's checksum.
        block = stream.read(min(PIECE_BYTES, size + 1 - count))
        if not count and (encoding := encoding_of(block[:2000])).startswith(("utf-16", "utf-32")):
            decoder = codecs.getincrementaldecoder(encoding)("replace")
        count += len(block)
        is_last = not block or count >= size
        if decoder:
            block = decoder.decode(block, is_last).encode("utf-8", "replace")
        yield block, 1 if is_last else count / size
