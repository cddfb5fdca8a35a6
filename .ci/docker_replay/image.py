"""Carries out a Dockerfile's instructions, with a directory in place of each stage's file system."""

import os
import re
import shutil
import subprocess
from dataclasses import dataclass, field
from itertools import groupby
from pathlib import Path, PurePosixPath

from dockerfile import IgnoreRules, Instruction, ReplayError, exec_form, parse

SDK = "mcr.microsoft.com/dotnet/sdk:11.0"
RUNTIME = "mcr.microsoft.com/dotnet/aspnet:11.0"
# What both base images set.
BASE_ENV = {"APP_UID": "1654", "ASPNETCORE_HTTP_PORTS": "8080", "DOTNET_RUNNING_IN_CONTAINER": "true"}
# The programs that RUN may start: each touches only the paths that it is given.
PROGRAMS = {SDK: {"dotnet", "mkdir", "chown"}, RUNTIME: {"mkdir", "chown"}}


@dataclass
class Stage:
    base: str
    name: str
    root: Path
    env: dict[str, str] = field(default_factory=BASE_ENV.copy)
    workdir: PurePosixPath = PurePosixPath("/")
    user: int = 0
    volumes: list[str] = field(default_factory=list)
    ports: list[str] = field(default_factory=list)
    healthcheck: list[str] = field(default_factory=list)
    entrypoint: list[str] = field(default_factory=list)

    def path(self, inside: str = ".") -> Path:
        return self.root / str(self.workdir / inside).lstrip("/")

    def relocate(self, word: str) -> str:
        """Moves an absolute path, alone or after = or :, into the stage's directory."""
        return re.sub(r"(^|[=:])/(?!/)", lambda match: f"{match[1]}{self.root}/", word)

    def environment(self) -> dict[str, str]:
        return {name: self.relocate(value) for name, value in self.env.items()}


class Builder:
    def __init__(self, context: Path, scratch: Path) -> None:
        self._context = context
        self._scratch = scratch
        self._rules = IgnoreRules(context / ".dockerignore")
        self._stages: list[Stage] = []

    def build(self) -> Stage:
        """Returns the last stage, which is the image."""
        for step in parse(self._context / "Dockerfile"):
            print(step.name, step.text, flush=True)
            try:
                self._apply(step)
            except ReplayError as error:
                raise ReplayError(f"Dockerfile:{step.line}: {step.name}: {error}") from None
        if not self._stages:
            raise ReplayError("the Dockerfile has no FROM")
        return self._stages[-1]

    def _apply(self, step: Instruction) -> None:
        known = {"COPY": {"from"}, "HEALTHCHECK": {"interval", "timeout", "start-period", "retries"}}
        if unknown := step.flags.keys() - known.get(step.name, set()):
            raise ReplayError(f"--{min(unknown)} is not understood")
        if step.name == "FROM":
            self._begin(step.words({}))
            return
        if not self._stages:
            raise ReplayError("FROM must come first")
        stage = self._stages[-1]
        if step.name == "ENTRYPOINT":
            stage.entrypoint = exec_form(step.text)
        elif step.name == "HEALTHCHECK":
            for flag, value in step.flags.items():
                if not re.fullmatch(r"\d+" if flag == "retries" else r"(\d+(ms|s|m|h))+", value):
                    raise ReplayError(f"--{flag}={value} is not understood")
            if not step.text.startswith("CMD "):
                raise ReplayError("only CMD is understood")
            stage.healthcheck = exec_form(step.text.removeprefix("CMD "))
        else:
            self._apply_words(stage, step)

    def _apply_words(self, stage: Stage, step: Instruction) -> None:
        match step.name, step.words(stage.env):
            case "WORKDIR", [directory]:
                stage.workdir /= directory
                stage.path().mkdir(parents=True, exist_ok=True)
            case "COPY", [*sources, target] if len(sources) == 1 or (sources and target.endswith("/")):
                for source in sources:
                    self._copy(stage, step.flags.get("from"), source, target)
            case "RUN", words:
                for is_operator, command in groupby(words, lambda word: word == "&&"):
                    if not is_operator:
                        self._run(stage, list(command))
            case "ENV", pairs if all(re.match(r"\w+=", pair) for pair in pairs):
                stage.env.update(pair.partition("=")[::2] for pair in pairs)
            case "USER", [user] if user.isdecimal():
                stage.user = int(user)
            case "VOLUME", volumes:
                stage.volumes += volumes
            case "EXPOSE", ports:
                stage.ports += ports
            case _:
                raise ReplayError("this instruction, or this form of it, is not understood")

    def _begin(self, words: list[str]) -> None:
        number = str(len(self._stages))
        match words:
            case [base] | [base, "AS", _] if base in PROGRAMS:
                self._stages.append(Stage(base, words[2] if words[1:] else number, self._scratch / f"stage{number}"))
                self._stages[-1].root.mkdir()
            case _:
                raise ReplayError(f"only {SDK} and {RUNTIME} are understood")

    def _copy(self, stage: Stage, origin: str | None, source: str, target: str) -> None:
        roots = {None: self._context} | {earlier.name: earlier.root for earlier in self._stages[:-1]}
        if origin not in roots:
            raise ReplayError(f"no earlier stage is named {origin}")

        def is_sent(file: Path) -> bool:
            return bool(origin) or not self._rules.ignores(file.relative_to(self._context))

        start = roots[origin] / source.lstrip("/")
        end = stage.path(target)
        if start.is_dir():
            copies = {file: end / file.relative_to(start) for file in start.rglob("*")}
        else:
            copies = {start: end / start.name if target.endswith("/") or end.is_dir() else end}
        copies = {file: copy for file, copy in copies.items() if file.is_file() and is_sent(file)}
        if not copies:
            raise ReplayError(f"{source} is missing, or .dockerignore leaves it out")
        for file, copy in copies.items():
            copy.parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(file, copy)

    @staticmethod
    def _run(stage: Stage, command: list[str]) -> None:
        if command[0] not in PROGRAMS[stage.base]:
            raise ReplayError(f"{command[0]} is not understood in {stage.base}")
        # The machine's environment stays, so that a restore uses its package sources.
        code = subprocess.call(
            [stage.relocate(word) for word in command],
            cwd=stage.path(),
            env=os.environ | stage.environment(),
            user=stage.user,
        )
        if code != 0:
            raise ReplayError(f"{command[0]} exited with {code}")
