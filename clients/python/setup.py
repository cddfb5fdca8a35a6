"""Puts the self-contained program into the wheel. That needs the .NET SDK, and the whole repository."""

import os
import platform
import shutil
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

from setuptools import setup
from setuptools.command.build_py import build_py

REPOSITORY = Path(__file__).resolve().parents[2]

# Each .NET runtime's platform, as a wheel's name gives it. The versions are the oldest on which every native library
# of the program loads: SQLite sets that of glibc, and ParquetSharp those of macOS.
PLATFORMS = {
    "linux-x64": "manylinux_2_34_x86_64",
    "linux-arm64": "manylinux_2_34_aarch64",
    "osx-x64": "macosx_15_0_x86_64",
    "osx-arm64": "macosx_14_0_arm64",
    "win-x64": "win_amd64",
}


def target_runtime() -> str:
    system = {"darwin": "osx", "win32": "win"}.get(sys.platform, sys.platform)
    machine = {"x86_64": "x64", "amd64": "x64", "aarch64": "arm64"}.get(platform.machine().lower(), platform.machine())
    runtime = os.environ.get("BINSKETCH_RUNTIME", f"{system}-{machine}")
    if runtime not in PLATFORMS:
        sys.exit(f"No wheel can be built for {runtime}. Set BINSKETCH_RUNTIME to one of {', '.join(PLATFORMS)}.")
    return runtime


class BuildWithProgram(build_py):  # type: ignore[misc]
    def run(self) -> None:
        package = Path(self.build_lib).resolve() / "binsketch"
        shutil.rmtree(package, ignore_errors=True)
        super().run()
        if shutil.which("dotnet") is None:
            sys.exit("Building binsketch needs the .NET 11 SDK on PATH. Install it, or install a wheel instead.")
        runtime = target_runtime()
        project = REPOSITORY / "tools" / "Publish.proj"
        subprocess.run(
            ["dotnet", "msbuild", str(project), f"-p:Runtime={runtime}", f"-p:Destination={package}"], check=True
        )
        (package / runtime).rename(package / "program")


setup(
    version=ElementTree.parse(REPOSITORY / "Directory.Build.props").findtext(".//Version"),
    cmdclass={"build_py": BuildWithProgram},
    options={"bdist_wheel": {"plat_name": PLATFORMS[target_runtime()]}},
)
