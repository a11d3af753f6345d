name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 20 }
      - uses: dart-lang/setup-dart@v1
        with: { sdk: 3.12.1 }
      - run: npm test

  # The tests need Linux. On each system, this installs the package and has Dart analyze what it generates.
  # It then builds that system's single executable, which must find the same code up to date.
  example:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    defaults:
      run: { shell: bash }
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 22 }
      - uses: dart-lang/setup-dart@v1
        with: { sdk: 3.12.1 }
      - run: npm install -g "./$(npm pack --silent)"
      - working-directory: example
        run: |
          dart pub get
          dartgen
          dartgen --check
          dart analyze
      - run: npm run build:executable
      - working-directory: example
        run: ../dist/dartgen --check --no-cache
      - uses: actions/upload-artifact@v4
        with:
          name: dartgen-${{ matrix.os }}
          path: |
            dist/dartgen
            dist/dartgen.exe
