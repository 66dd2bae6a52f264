# Runs the scenarios in shards, joins them, gates them against roadtest.baseline if there is one, and keeps the reports
# and a history of the builds.
name: Scenarios
on: [push, pull_request]

env:
  ROADTEST_GIT_URL: ${{ vars.ROADTEST_GIT_URL }}
  ROADTEST_GIT_REF: ${{ vars.ROADTEST_GIT_REF }}

jobs:
  scenarios:
    runs-on: ubuntu-latest
    strategy:
      matrix:
        shard: [1, 2]
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-java@v4
        with: {distribution: temurin, java-version: 17, cache: maven}
      - run: git clone --depth 1 ${ROADTEST_GIT_REF:+--branch "$ROADTEST_GIT_REF"} "$ROADTEST_GIT_URL" /tmp/roadtest
      - run: mvn -B -q -f /tmp/roadtest install -Dmaven.test.skip=true -pl reports -am
      # The gate gives the verdict. It refuses a shard that is missing or incomplete.
      - run: mvn -B test -Dtest=ScenariosTest -Dmaven.test.failure.ignore -Droadtest.shard=${{ matrix.shard }}/${{ strategy.job-total }}
      - uses: actions/upload-artifact@v4
        with:
          name: shard-${{ matrix.shard }}
          path: target/roadtest
          include-hidden-files: true

  # The gate knows only ScenariosTest, so every other test must be able to fail a job of its own.
  other-tests:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-java@v4
        with: {distribution: temurin, java-version: 17, cache: maven}
      - run: git clone --depth 1 ${ROADTEST_GIT_REF:+--branch "$ROADTEST_GIT_REF"} "$ROADTEST_GIT_URL" /tmp/roadtest
      - run: mvn -B -q -f /tmp/roadtest install -Dmaven.test.skip=true -pl reports -am
      - run: mvn -B test '-Dtest=!ScenariosTest' -DfailIfNoTests=false -Dsurefire.failIfNoSpecifiedTests=false

  gate:
    needs: scenarios
    if: ${{ !cancelled() }}
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-java@v4
        with: {distribution: temurin, java-version: 17, cache: maven}
      - run: git clone --depth 1 ${ROADTEST_GIT_REF:+--branch "$ROADTEST_GIT_REF"} "$ROADTEST_GIT_URL" /tmp/roadtest
      - uses: actions/download-artifact@v4
        with: {pattern: shard-*, path: shards}
      # A branch's first build goes on from the default branch's history.
      - uses: actions/cache/restore@v4
        with:
          path: roadtest-history.json
          key: roadtest-history-${{ github.run_id }}-${{ github.run_attempt }}
          restore-keys: roadtest-history-
      # Naming the shell turns on pipefail, so that tee does not hide the verdict.
      - shell: bash
        run: >
          /tmp/roadtest/roadtest merge shards/*/example.ScenariosTest --out roadtest-results
          --set history=roadtest-history.json --set history.revision="$GITHUB_SHA"
          --baseline "$([ -f roadtest.baseline ] && echo roadtest.baseline)" | tee -a "$GITHUB_STEP_SUMMARY"
      - uses: actions/cache/save@v4
        if: ${{ !cancelled() }}
        with:
          path: roadtest-history.json
          key: roadtest-history-${{ github.run_id }}-${{ github.run_attempt }}
      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() }}
        with: {name: roadtest-results, path: roadtest-results}
