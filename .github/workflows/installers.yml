name: Installers

on:
  workflow_dispatch:
  push:
    tags: ["v*"]

permissions:
  contents: read

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        # The oldest Linux at hand, as a bundle needs its builder's C library or a later one.
        os: [ubuntu-22.04, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"

      - name: Install Qt's libraries, which go into the bundle
        if: runner.os == 'Linux'
        run: |
          sudo apt-get update
          xargs sudo apt-get install --yes --no-install-recommends xvfb xauth < resources/debian-packages.txt
      - name: Install NSIS
        if: runner.os == 'Windows'
        run: choco install nsis --yes --no-progress

      - name: Build
        run: python run.py installer
        env:
          PYINSTALLER_STRICT_BUNDLE_CODESIGN_ERROR: "1"

      - name: Install and self-test on Linux
        if: runner.os == 'Linux'
        run: |
          sudo apt-get install --yes ./dist/*.deb
          xvfb-run --auto-servernum crossdock self-test
          tar -xf dist/*.tar.gz -C "$RUNNER_TEMP"
          xvfb-run --auto-servernum "$RUNNER_TEMP"/crossdock-planner-*/crossdock self-test
      - name: Install and self-test on Windows
        if: runner.os == 'Windows'
        run: |
          Start-Process -Wait (Get-Item dist\*-setup.exe).FullName /S
          $folder = "$env:LOCALAPPDATA\Programs\Crossdock Planner"
          & "$folder\crossdock.exe" self-test
          if ($LASTEXITCODE) { exit $LASTEXITCODE }
          exit (Start-Process -Wait -PassThru "$folder\Crossdock Planner.exe" self-test).ExitCode
      - name: Mount and self-test on macOS
        if: runner.os == 'macOS'
        run: |
          hdiutil attach dist/*.dmg -mountpoint "$RUNNER_TEMP/disk"
          "$RUNNER_TEMP/disk/Crossdock Planner.app/Contents/MacOS/Crossdock Planner" self-test

      - uses: actions/upload-artifact@v4
        with:
          name: installers-${{ runner.os }}
          path: dist/*
