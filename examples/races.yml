# A GitHub workflow that shows a project's races in code scanning, and fails for them.
# It expects Offspan as the submodule tools/offspan, and a Makefile that builds ./app.
name: races
on: [push, pull_request]
permissions:
  contents: read
  security-events: write
jobs:
  races:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v4
        with:
          submodules: true
      - run: |
          sudo apt-get update
          sudo apt-get install -y default-jdk-headless maven clang-19 libomp-19-dev llvm-19-dev
          echo "$PWD/tools/offspan/bin" >>"$GITHUB_PATH"
      - run: make CC="offspan-cc --cc clang-19"
      - run: OMP_NUM_THREADS=4 offspan record -- ./app
      - run: offspan check offspan-trace --format sarif --output races.sarif
      - if: ${{ !cancelled() && hashFiles('races.sarif') != '' }}
        uses: github/codeql-action/upload-sarif@v4
        with:
          sarif_file: races.sarif
