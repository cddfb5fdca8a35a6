"""Reads the part of the Dockerfile and .dockerignore languages that the replay understands, and refuses the rest."""

import json
import re
import shlex
from dataclasses import dataclass
from pathlib import Path, PurePosixPath


class ReplayError(Exception):
    """The image is faulty, or uses something that cannot be replayed."""


@dataclass(frozen=True)
class Instruction:
    line: int
    name: str
    flags: dict[str, str]
    text: str

    def words(self, variables: dict[str, str]) -> list[str]:
        """Plain words with $NAME expanded. Quotes, wildcards and shell syntax other than && are refused."""

        def value(match: re.Match[str]) -> str:
            if match[1] not in variables:
                raise ReplayError(f"${match[1]} is not set")
            return variables[match[1]]

        words = re.sub(r"\$(\w+)", value, self.text).split()
        for word in words:
            if not re.fullmatch(r"[\w./:=,+-]+|&&", word) or ".." in word:
                raise ReplayError(f"{shlex.quote(word)} is not understood")
        return words


def exec_form(text: str) -> list[str]:
    try:
        command = json.loads(text)
    except ValueError:
        command = None
    if not (isinstance(command, list) and command and all(isinstance(word, str) for word in command)):
        raise ReplayError("only a JSON array of strings is understood here")
    return command


def parse(dockerfile: Path) -> list[Instruction]:
    instructions = []
    pending = ""
    start = 0
    for number, line in enumerate(dockerfile.read_text(encoding="utf-8").splitlines(), 1):
        if re.match(r"\s*#\s*(syntax|escape|check)\s*=", line, re.IGNORECASE):
            raise ReplayError(f"Dockerfile:{number}: parser directives are not understood")
        if not line.strip() or line.lstrip().startswith("#"):
            continue
        start = start if pending else number
        if line.rstrip().endswith("\\"):
            pending += line.rstrip()[:-1]
            continue
        match = re.fullmatch(r"\s*(\w+)\s+((?:--\S+\s+)*)(\S.*)", pending + line)
        if not match:
            raise ReplayError(f"Dockerfile:{start}: this is not an instruction with arguments")
        flags = dict(flag[2:].partition("=")[::2] for flag in match[2].split())
        instructions.append(Instruction(start, match[1].upper(), flags, match[3].strip()))
        pending = ""
    if pending:
        raise ReplayError(f"Dockerfile:{start}: the last line is continued")
    return instructions


class IgnoreRules:
    """A .dockerignore: the last pattern that matches a path, or a directory above it, decides."""

    WILDCARDS = {"**/": "(?:.*/)?", "**": ".*", "*": "[^/]*", "?": "[^/]"}

    def __init__(self, dockerignore: Path) -> None:
        self._rules: list[tuple[bool, re.Pattern[str]]] = []
        for line in dockerignore.read_text(encoding="utf-8").splitlines():
            if not line.strip() or line.startswith("#"):
                continue
            pattern = str(PurePosixPath(line.strip().removeprefix("!").strip())).lstrip("/")
            if re.search(r"[\[\\]|\.\.", pattern):
                raise ReplayError(f".dockerignore: {pattern} is not understood")
            parts = (self.WILDCARDS.get(part, re.escape(part)) for part in re.findall(r"\*\*/|\*\*|.", pattern))
            self._rules.append((not line.strip().startswith("!"), re.compile("".join(parts) + "(?:/.*)?")))

    def ignores(self, path: Path) -> bool:
        return next((ignored for ignored, rule in reversed(self._rules) if rule.fullmatch(path.as_posix())), False)
