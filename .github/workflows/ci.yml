name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

concurrency:
  group: ci-${{ github.ref }}
  cancel-in-progress: true

jobs:
  ci:
    runs-on: ubuntu-24.04
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
        with:
          # The compatibility checks build the released commit.
          fetch-depth: 0
          persist-credentials: false
      - uses: actions/setup-dotnet@v4
        with:
          global-json-file: global.json
      - uses: mamba-org/setup-micromamba@v2
        with:
          init-shell: none
      # As root, because it installs packages, and the Docker replay changes user and network namespace.
      - name: Run every check
        run: |
          sudo chown -R root: "$GITHUB_WORKSPACE"
          sudo --set-home env "PATH=$PATH" "DOTNET_ROOT=$DOTNET_ROOT" bash .ci/run
      - name: Give the workspace back
        if: always()
        run: sudo chown -R "$(id -u):$(id -g)" "$GITHUB_WORKSPACE"
