"""The record, in `results.json`, of the files that a run wrote. It tells them from files that the user has changed."""

import hashlib
import json
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import BinaryIO, Literal

NAME = "results.json"
_RECORD = b',\n"written": '
_MOST_BYTES = 2**22  # of the record, and of the list of files

State = Literal["unchanged", "changed", "unknown"]


@dataclass(frozen=True)
class Manifest:
    """`hashes` has the SHA-256 of each file, by its name in the folder. It is empty text where a release stored none.

    A run `is_partial` if it reported only some members.
    """

    folder: Path
    hashes: Mapping[str, str] = field(default_factory=dict)
    is_partial: bool = False

    def state(self, name: str) -> State:
        """Of a file that exists. One that no run wrote counts as changed."""
        if name not in self.hashes:
            return "changed"
        path = self.folder / name
        if not self.hashes[name]:
            # `results.json` is written last. Copying resets the times, so they prove no file to be unchanged.
            return "changed" if path.stat().st_mtime > (self.folder / NAME).stat().st_mtime else "unknown"
        return "unchanged" if _digest(path, _RECORD if name == NAME else b"") == self.hashes[name] else "changed"


def _digest(path: Path, ending: bytes) -> str:
    """Of all that stands before the last `ending`. A large file is never held whole."""
    digest = hashlib.sha256()
    with path.open("rb") as file:
        length = _place_of_last(ending, file)
        file.seek(0)
        while (left := length - file.tell()) > 0 and (piece := file.read(min(left, _MOST_BYTES))):
            digest.update(piece)
    return digest.hexdigest()


def _place_of_last(ending: bytes, file: BinaryIO) -> int:
    start = file.seek(max(file.seek(0, 2) - _MOST_BYTES, 0))
    return start + file.read().rfind(ending)


def read_manifest(folder: Path) -> Manifest:
    """Only the ends of the file are read: the list of files is its third line, and the record its last entry."""
    try:
        with (folder / NAME).open("rb") as file:
            listed = [file.readline(_MOST_BYTES) for _ in range(3)][-1]
            file.seek(max(file.seek(0, 2) - _MOST_BYTES, 0))
            _, has_record, ending = file.read().rpartition(_RECORD)
        if has_record:
            record = json.loads(ending.rstrip().removesuffix(b"}"))
        else:
            names = json.loads(b"{%s}" % listed.strip().rstrip(b","))["files"]
            record = {"sha256": dict.fromkeys(names, ""), "partial": False}
        hashes = {
            name: str(digest)
            for name, digest in record["sha256"].items()
            if (folder / name).resolve().is_relative_to(folder.resolve()) and (folder / name).is_file()
        }
        return Manifest(folder, hashes, bool(record["partial"]))
    except (OSError, ValueError, KeyError, TypeError, AttributeError, RecursionError):
        return Manifest(folder)


def add_manifest(folder: Path, carried: Mapping[str, str], is_partial: bool) -> None:
    """End the folder's `results.json` with the record of its files, and of those `carried` over from an earlier run."""
    # Its own hash is of all that stands before the record, which takes the place of its closing brace.
    hashes = {**carried, **{name: _digest(folder / name, b"}" if name == NAME else b"") for name in files_in(folder)}}
    if NAME in hashes:
        with (folder / NAME).open("r+b") as file:
            file.truncate(file.seek(_place_of_last(b"}", file)))
            file.write(_RECORD + json.dumps({"partial": is_partial, "sha256": hashes}).encode() + b"\n}\n")


def files_in(folder: Path) -> list[str]:
    return sorted(path.relative_to(folder).as_posix() for path in folder.rglob("*") if path.is_file())
