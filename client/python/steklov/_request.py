"""A problem with all that it names, as the messages of a call."""

import codecs
import os
import re
import unicodedata
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from steklov import _errors, _toml
from steklov._errors import BadInput, OverLimit, SteklovError, Unavailable
from steklov._mesh import Mesh
from steklov.v1 import steklov_pb2 as pb

#: The path of a problem file, its text, or its tables as a dict.
Problem = str | os.PathLike[str] | Mapping[str, Any]
Overrides = Mapping[str, object]

_CHUNK_BYTES = 1 << 20
_MOST_PROBLEM_BYTES = 1 << 20

#: A comment, a file's name in quotes of any kind, or another string. Asking the server would let it ask for any file.
_FILE_ENTRY = re.compile(
    r"""\#.*
    | (?:\bfile|"file"|'file') \s*=\s* (?:
        (?:"{3}\n?|["“”„]) ([^"“”„\n]+) ["“”] "*
        | (?:'{3}\n?|') ([^'\n]+) '
        | ['‘’] ([^'‘’\n]+) ['‘’])
    | "[^"\n]*"
    """,
    re.VERBOSE,
)
_ESCAPE = re.compile(r"\\u([0-9A-Fa-f]{4})|\\\\?")


class Request:
    """Everything is read before the call starts, since gRPC would swallow an error in the middle of one."""

    def __init__(self, problem: Problem, overrides: Overrides | None, mesh: Mesh | None) -> None:
        if not isinstance(overrides, Mapping | None):
            raise TypeError(f"set must be a dict, such as {{'constants.k': 2}}, not {overrides!r:.60}")
        if not isinstance(mesh, Mesh | None):
            raise TypeError(f"mesh must be a steklov.Mesh, not {type(mesh).__name__}")
        self.name = ""
        self._source: str | None = "<text>"
        self._folder = Path()
        if isinstance(problem, Mapping):
            self._source = None
            self._text = _toml.document(problem)
        elif isinstance(problem, str) and "\n" in problem:
            self._text = problem
        else:
            path = Path(problem).expanduser()
            self.name, self._source, self._folder = path.stem, str(path), path.parent
            self._text = _decode(_read_problem(path))
        self._overrides = [f"{key}={_toml.value(value, key)}" for key, value in (overrides or {}).items()]
        self._mesh = mesh
        names = {name for text in [self._text, *self._overrides] for name in _file_names(text)}
        # One that is missing may have been overridden. If not, the server says where it is named.
        self._missing = {name for name in names if not os.path.isfile(self._folder / name)}
        self._files = {name: _read(self._folder / name) for name in names - self._missing}

    def messages(self, fields: bool, name: str = "") -> Iterator[pb.SolveRequest]:
        yield self._start(fields, name)
        for path, content in self._files.items():
            for at in range(0, max(1, len(content)), _CHUNK_BYTES):
                yield pb.SolveRequest(file_chunk=pb.File(name=path, content=content[at:at + _CHUNK_BYTES]))
        if self._mesh:
            yield from (pb.SolveRequest(arrays_chunk=chunk) for chunk in self._mesh._chunks())

    def as_one_message(self, fields: bool) -> pb.SolveRequest | None:
        """If it is small."""
        if self._mesh or sum(map(len, self._files.values())) > _CHUNK_BYTES:
            return None
        request = self._start(fields, "")
        request.start.text.files.extend(pb.File(name=name, content=content) for name, content in self._files.items())
        return request

    def _start(self, fields: bool, name: str) -> pb.SolveRequest:
        head = self._mesh._head() if self._mesh else None
        text = pb.ProblemText(text=self._text, overrides=self._overrides, mesh=head)
        return pb.SolveRequest(start=pb.Start(text=text, fields=fields, name=name))

    def explain(self, failure: pb.Failure) -> SteklovError:
        """The server's failure, in the terms of what the user gave."""
        if failure.message == "the problem has no mesh":
            return Unavailable("this server is too old to read a problem's text; upgrade it")
        for name in self._missing:
            if failure.key.endswith(".file") and failure.message.startswith(f"'{name[:60]}"):
                failure.message = f"there is no file {(self._folder / name).absolute()}"
        return _errors.from_failure(failure, self._source)


def _file_names(text: str) -> Iterator[str]:
    """As the server reads them: with / between folders."""
    for quoted, literal, curly in _FILE_ENTRY.findall(unicodedata.normalize("NFC", text).replace("\r", "\n")):
        if quoted:
            yield _ESCAPE.sub(lambda escape: chr(int(escape[1], 16)) if escape[1] else "/", quoted)
        elif literal or curly:
            yield (literal or curly).replace("\\", "/")


def _read(path: Path, most: int = -1) -> bytes:
    try:
        with path.open("rb") as file:
            return file.read(most)
    except OSError as error:
        raise BadInput(f"cannot read {path}: {error.strerror}") from None


def _read_problem(path: Path) -> bytes:
    if re.search(r"\.(msh|geo)(\.gz)?$", path.name, re.IGNORECASE):
        raise BadInput(f"{path} is a Gmsh file; give the problem file, whose [mesh] table names it")
    content = _read(path, _MOST_PROBLEM_BYTES + 1)
    if len(content) > _MOST_PROBLEM_BYTES:
        raise OverLimit(f"{path} is over the limit of 1 MiB for a problem file")
    return content


def _decode(content: bytes) -> str:
    """In the encodings that the command line reads. The server drops a byte order mark."""
    if content.startswith(codecs.BOM_UTF16_LE) or content[1:2] == b"\0":
        return content.decode("utf-16-le", "replace")
    if content.startswith((codecs.BOM_UTF16_BE, b"\0")):
        return content.decode("utf-16-be", "replace")
    try:
        return content.decode("utf-8")
    except UnicodeDecodeError:
        return content.decode("windows-1252", "replace")
