name: test
on: [push, pull_request]
permissions:
  contents: read
jobs:
  test:
    runs-on: ubuntu-latest
    container:
      image: debian:12
      # The tests of Slurm and of full disks make namespaces.
      options: --privileged --init
    timeout-minutes: 40
    steps:
      - run: apt-get update && apt-get install -y --no-install-recommends git default-jdk-headless maven
      - uses: actions/checkout@v4
      - run: git config --global --add safe.directory "$PWD" && scripts/test --all
