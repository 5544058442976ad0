"""Where the files that a job names come from: the job's folder, or uploads."""

from __future__ import annotations

import os
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path, PureWindowsPath
from typing import Protocol

from shapecheck.errors import InputError, Place, suggest


@dataclass(frozen=True)
class Source:
    """A file to read, under the name by which messages call it."""

    name: str
    content: Path | bytes

    @classmethod
    def of(cls, path: str | os.PathLike[str]) -> Source:
        name = os.fspath(path)
        found = Path(path)
        if os.path.isfile(found):  # noqa: PTH113 (Path.is_file raises on a name that is too long)
            return cls(name, found.absolute())
        cause = "This is a folder, not a file." if os.path.isdir(found) else "There is no such file."  # noqa: PTH112
        raise InputError.of(cause, "Check its name and folder.", Place(file=name))

    def read(self, most_bytes: int = 200_000_000) -> bytes:
        place = Place(file=self.name)
        try:
            size = len(self.content) if isinstance(self.content, bytes) else self.content.stat().st_size
            if size > most_bytes:
                raise InputError.of(f"The file is over the limit of {most_bytes // 10**6} MB.", "Split it.", place)
            return self.content if isinstance(self.content, bytes) else self.content.read_bytes()
        except OSError as error:
            mend = "Close it in any other program, and check that you may read it."
            raise InputError.of(f"The file cannot be read: {error.strerror}.", mend, place) from error


class Files(Protocol):
    def open(self, name: str) -> Source: ...


@dataclass(frozen=True)
class FolderFiles:
    folder: Path

    def open(self, name: str) -> Source:
        # A job written on Windows may use its separator.
        return Source.of(self.folder / name.replace("\\", "/"))


@dataclass(frozen=True)
class UploadedFiles:
    """Files by their bare names. The disk is never touched, whatever the job asks for."""

    uploads: Mapping[str, bytes] = field(default_factory=dict)

    def open(self, name: str) -> Source:
        bare = PureWindowsPath(name).name
        if bare not in self.uploads:
            alike = [each for each in self.uploads if PureWindowsPath(each).suffix == PureWindowsPath(bare).suffix]
            mend = f"Upload it with the job. {suggest(bare, alike) if alike else ''}".strip()
            raise InputError.of(f"The job names the file {name[:200]!r}, which did not come with it.", mend)
        return Source(bare, self.uploads[bare])
