name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: ${{ github.event_name == 'pull_request' }}

jobs:
  test:
    runs-on: ubuntu-latest
    # .ci/run needs Debian's browsers and root. This is Debian 12 with the oldest Node that Sconce supports.
    container:
      image: node:20-bookworm
      # Browsers need more shared memory than a container has, and something must reap their children.
      options: --init --shm-size=2g
    timeout-minutes: 75
    steps:
      - uses: actions/checkout@v5
        with:
          # The releases are taken from the history.
          fetch-depth: 0
          persist-credentials: false
      # The workspace belongs to the runner's user, and the container runs as root.
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - uses: mamba-org/setup-micromamba@v2
        with:
          init-shell: none
      - run: bash .ci/run
