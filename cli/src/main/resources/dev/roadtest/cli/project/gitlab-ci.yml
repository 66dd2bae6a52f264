# Runs the scenarios in shards, joins them, gates them against roadtest.baseline if there is one, and keeps the reports
# and a history of the builds.
default:
  image: maven:3.9-eclipse-temurin-17
  cache:
    paths: [.m2]
  before_script:
    - git clone --depth 1 ${ROADTEST_GIT_REF:+--branch "$ROADTEST_GIT_REF"} "$ROADTEST_GIT_URL" /tmp/roadtest
    - mvn -B -q -f /tmp/roadtest install -Dmaven.test.skip=true -pl cli -am

variables:
  MAVEN_OPTS: -Dmaven.repo.local=$CI_PROJECT_DIR/.m2

stages: [test, gate]

scenarios:
  stage: test
  parallel: 2
  # The gate gives the verdict. It refuses a shard that is missing or incomplete.
  script:
    - mvn -B test -Dtest=ScenariosTest -Dmaven.test.failure.ignore -Droadtest.shard=$CI_NODE_INDEX/$CI_NODE_TOTAL -Droadtest.out=shards/$CI_NODE_INDEX
  artifacts:
    paths: [shards]

# The gate knows only ScenariosTest, so every other test must be able to fail a job of its own.
other-tests:
  stage: test
  script:
    - mvn -B test '-Dtest=!ScenariosTest' -DfailIfNoTests=false -Dsurefire.failIfNoSpecifiedTests=false

gate:
  stage: gate
  needs: [scenarios]
  script:
    - /tmp/roadtest/roadtest merge shards/*/example.ScenariosTest --out roadtest-results --baseline "$([ -f roadtest.baseline ] && echo roadtest.baseline)"
      --set history=roadtest-history.json --set history.revision="$CI_COMMIT_SHA"
  cache:
    - paths: [.m2]
    - key: roadtest-history-$CI_COMMIT_REF_SLUG
      fallback_keys: [roadtest-history-$CI_DEFAULT_BRANCH]
      paths: [roadtest-history.json]
      when: always
  artifacts:
    when: always
    paths: [roadtest-results]
    reports:
      junit: roadtest-results/junit.xml
