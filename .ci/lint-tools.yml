# The programs that .ci/lint installs with micromamba.
channels:
  - conda-forge
dependencies:
  - actionlint=1.7.12
  - mypy=2.3.0
  - nodejs=26
  - python=3.11
  - ruff=0.16.9
  - shellcheck=0.11.0
