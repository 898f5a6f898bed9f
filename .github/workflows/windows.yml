# Tests and builds on Windows. This workflow has not run yet.
name: Windows

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  test:
    runs-on: windows-2022
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - run: python run.py test

  build:
    runs-on: windows-2022
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - run: choco install nsis --no-progress --yes
      - run: python installer/build.py
      - name: Install, run the self-test, uninstall
        shell: pwsh
        run: |
          function Run($program, $arguments) {
            (Start-Process $program -ArgumentList $arguments -Wait -PassThru).ExitCode
          }
          $folder = "$env:LOCALAPPDATA\Programs\VRPUS"
          if (Run (Get-Item dist\VRPUS-*-setup.exe).FullName "/S") { throw "The setup failed." }
          $status = Run "$folder\vrpus-gui.exe" "--self-test self-test.txt"
          Get-Content self-test.txt
          if ($status) { throw "The self-test failed." }
          if (-not (Select-String -Quiet "shipped with the program" self-test.txt)) { throw "The search was not shipped." }
          if (-not (Select-String -Quiet "count compiled functions.*: 0$" self-test.txt)) { throw "Something was compiled." }
          if ((Run "$folder\uninstall.exe" "/S") -or (Test-Path "$folder\vrpus.exe")) { throw "Uninstalling failed." }
      - uses: actions/upload-artifact@v4
        with:
          name: VRPUS-windows
          path: dist/
