"""Outputs are finished in a hidden folder beside their place, and only then moved there."""

from __future__ import annotations

import contextlib
import errno
import hashlib
import json
import os
import re
import shutil
import sqlite3
import sys
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from ..errors import Message, TaifuError
from ..text.gdal_paths import is_plain, plain_folder
from ..text.messages import joined, phrase

_PLAN = "plan.json"
_BAD_NAME = phrase("Choose a shorter or simpler name")
# Windows takes `a:b` for a hidden part of the file `a`, and these names for devices.
_NOT_ON_WINDOWS = re.compile(r'[<>:"|?*\x00-\x1f]|^(CON|PRN|AUX|NUL|COM\d|LPT\d) *\.', re.I)
_ACCESS_DENIED, _SHARING_VIOLATIONS, _INVALID_NAMES = 5, (32, 33), (123, 161, 206)  # its errors


class Stage:
    """``new`` takes the finished files, under the names that they will have."""

    def __init__(self, folder: Path) -> None:
        self._folder, self._home = folder, folder.parent
        self.new, self._old, self._drafts = folder / "new", folder / "old", folder / "drafts"

    def drafts(self, target: Path) -> contextlib.AbstractContextManager[Path]:
        """A folder that GDAL cannot misread, for files on their way to ``new``."""
        if is_plain(self._folder):
            self._drafts.mkdir()
            return contextlib.nullcontext(self._drafts)
        return plain_folder(target)

    def commit(self, replaced: Sequence[Path] = ()) -> None:
        """Move the new files in, and the ``replaced`` ones away: all of it or none."""
        fresh = sorted(self.new.iterdir())
        for path in fresh:
            with path.open("r+b") as stream:
                os.fsync(stream.fileno())
        if len(fresh) == 1 and {path.name for path in replaced} <= {fresh[0].name}:
            fresh[0].replace(self._home / fresh[0].name)
            return
        # No system renames several files at once, so a plan lets `roll_back` undo a half-done move.
        self._old.mkdir()
        names = {"old": [path.name for path in replaced], "new": [path.name for path in fresh]}
        draft = self._folder / "plan.draft"
        draft.write_text(json.dumps(names))
        draft.replace(self._folder / _PLAN)
        for path in replaced:
            path.replace(self._old / path.name)
        for path in fresh:
            path.replace(self._home / path.name)
        (self._folder / _PLAN).unlink()

    def roll_back(self) -> None:
        """Bring back the old output if a move was cut short, and discard all that is staged."""
        plan = self._folder / _PLAN
        if plan.exists():
            names = json.loads(plan.read_text())
            for name in (Path(name).name for name in names["new"]):
                if not (self.new / name).exists() and (self._home / name).exists():
                    (self._home / name).replace(self.new / name)
            for path in self._old.iterdir():
                path.replace(self._home / path.name)
            plan.unlink()
        for folder in (self.new, self._old, self._drafts):
            shutil.rmtree(folder, ignore_errors=True)


def check_replaceable(path: Path, overwrite: bool, inputs: Iterable[Path]) -> None:
    """Raises unless an existing file may give way to an output."""
    if any(source.exists() and path.samefile(source) for source in inputs):
        reason = phrase("it is an input, which is never overwritten. Use another name")
    elif path.is_dir():
        reason = phrase("it is a folder. Use another name")
    elif not overwrite:
        reason = phrase(
            "it exists already. Use another name, or --overwrite "
            '(Python: overwrite=True; QGIS: "Replace an existing output")'
        )
    elif not os.access(path, os.W_OK):
        reason = phrase("it is read-only. Allow writing to it, or use another name")
    else:
        return
    raise refusal(path, reason)


def in_use(path: Path) -> TaifuError:
    reason = phrase(
        "it is open in QGIS or another program. Close it there, or write to another name"
    )
    return refusal(path, reason)


def refusal(path: Path, reason: Message) -> TaifuError:
    return TaifuError(joined(": ", [str(path), reason]))


@contextlib.contextmanager
def staging(target: Path) -> Iterator[Stage]:
    """A stage for this output, after clearing up behind a run that was killed."""
    home = target.absolute().parent
    if "\0" in str(target) or (sys.platform == "win32" and _NOT_ON_WINDOWS.search(target.name)):
        raise refusal(target, phrase("no file can have this name. {advice}", advice=_BAD_NAME))
    with explained(target):
        if not home.is_dir():
            reason = phrase(
                "the folder {folder} does not exist. Create it, or choose another",
                folder=target.parent,
            )
            raise refusal(target, reason)
        folder = home / f".taifu-{hashlib.sha256(os.fsencode(target.name)).hexdigest()[:10]}"
        stage = Stage(folder)
        folder.mkdir(exist_ok=True)
        # SQLite's lock works on every system, and ends with the process that holds it.
        lock = sqlite3.connect(folder / "lock", timeout=0, isolation_level=None)
        try:
            lock.execute("PRAGMA journal_mode = OFF")
            lock.execute("BEGIN EXCLUSIVE")
        except sqlite3.Error as error:
            lock.close()
            if "locked" in str(error):
                reason = phrase("Taifu is already writing it. Wait for that")
                raise refusal(target, reason) from None
            shutil.rmtree(folder, ignore_errors=True)
            raise
        try:
            stage.roll_back()
            stage.new.mkdir()
            yield stage
        finally:
            try:
                stage.roll_back()
            finally:
                lock.close()
            shutil.rmtree(folder, ignore_errors=True)


@contextlib.contextmanager
def explained(target: Path) -> Iterator[None]:
    """Turns the ways in which a write fails into a TaifuError."""
    try:
        yield
    except (OSError, sqlite3.Error) as error:
        raise write_failed(target, error) from error


def write_failed(target: Path, error: Exception) -> TaifuError:
    code, detail = getattr(error, "errno", None), getattr(error, "strerror", None) or str(error)
    windows_code = getattr(error, "winerror", None)
    # Only a rename has two names. Windows denies it while a program has either file open.
    rename_denied = windows_code == _ACCESS_DENIED and getattr(error, "filename2", None)
    if rename_denied or windows_code in _SHARING_VIOLATIONS or "is locked" in detail:
        return in_use(target)
    # GDAL quotes its whole SQL first.
    cause = detail if isinstance(detail, Message) else detail.rpartition("failed: ")[2][-200:]
    if windows_code in _INVALID_NAMES or code in (errno.ENAMETOOLONG, errno.EINVAL, errno.EILSEQ):
        advice = _BAD_NAME
    elif code in (errno.EACCES, errno.EPERM, errno.EROFS):
        advice = phrase("The folder or file is read-only, or in use. Choose another place")
    elif "unable to open database" in detail:
        advice = phrase("The folder may be read-only, or its path too long. Choose another place")
    elif code in (None, errno.ENOSPC, errno.EFBIG, errno.EDQUOT):
        advice = phrase("Check that the disk is not full")
    else:
        advice = phrase("Choose another place")
    reason = phrase(
        "cannot be written ({cause}). {advice}. Nothing was changed", cause=cause, advice=advice
    )
    return refusal(target, reason)
