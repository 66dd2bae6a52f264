# Runs the scenarios, gates them against roadtest.baseline if there is one, and keeps the reports
# and a history of the builds.
scenarios:
  image: maven:3.9-eclipse-temurin-17
  before_script:
    - apt-get update && apt-get install -y python3-venv
  script:
    - git clone --depth 1 ${ROADTEST_GIT_REF:+--branch "$ROADTEST_GIT_REF"} "$ROADTEST_GIT_URL" /tmp/roadtest
    - python3 -m venv .venv && . .venv/bin/activate && pip install /tmp/roadtest/python
    - ROADTEST_CACHE=off /tmp/roadtest/roadtest run suites --baseline "$([ -f roadtest.baseline ] && echo roadtest.baseline)"
      --set history=roadtest-history.json --set history.revision="$CI_COMMIT_SHA"
  cache:
    - key: roadtest-history-$CI_COMMIT_REF_SLUG
      fallback_keys: [roadtest-history-$CI_DEFAULT_BRANCH]
      paths: [roadtest-history.json]
      when: always
  artifacts:
    when: always
    paths: [roadtest-results]
    reports:
      junit: roadtest-results/junit.xml
