# Runs the scenarios, gates them against roadtest.baseline if there is one, and keeps the reports
# and a history of the builds.
name: Scenarios
on: [push, pull_request]

env:
  ROADTEST_GIT_URL: ${{ vars.ROADTEST_GIT_URL }}
  ROADTEST_GIT_REF: ${{ vars.ROADTEST_GIT_REF }}

jobs:
  scenarios:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-java@v4
        with: {distribution: temurin, java-version: 17}
      - uses: actions/setup-python@v5
        with: {python-version: "3.11"}
      - run: git clone --depth 1 ${ROADTEST_GIT_REF:+--branch "$ROADTEST_GIT_REF"} "$ROADTEST_GIT_URL" /tmp/roadtest
      - run: pip install /tmp/roadtest/python
      # A branch's first build goes on from the default branch's history.
      - uses: actions/cache/restore@v4
        with:
          path: roadtest-history.json
          key: roadtest-history-${{ github.run_id }}-${{ github.run_attempt }}
          restore-keys: roadtest-history-
      - run: >
          ROADTEST_CACHE=off /tmp/roadtest/roadtest run suites --baseline "$([ -f roadtest.baseline ] && echo roadtest.baseline)"
          --set history=roadtest-history.json --set history.revision="$GITHUB_SHA"
      - uses: actions/cache/save@v4
        if: ${{ !cancelled() }}
        with:
          path: roadtest-history.json
          key: roadtest-history-${{ github.run_id }}-${{ github.run_attempt }}
      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() }}
        with: {name: roadtest-results, path: roadtest-results}
