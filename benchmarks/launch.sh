# Sourced by the commands in this folder: builds the benchmarks, and defines `run CLASS ARGUMENT...`.
home=$(CDPATH='' cd -- "$(dirname -- "$0")/.." && pwd)
target=$home/benchmarks/target

(cd "$home" && "$(command -v mvn || echo ./mvnw)" -B -q -pl benchmarks -am test-compile dependency:build-classpath \
  -Dmdep.outputFile=target/classpath) >&2
classes=$target/classes:$(cat "$target/classpath")

run() {
  "${JAVA_HOME:+$JAVA_HOME/bin/}java" --add-opens=java.base/java.nio=ALL-UNNAMED --add-modules=jdk.incubator.vector \
    -cp "$classes" "$@"
}

# Sets PYTHON to one that has JAX, unless it names one already.
need_jax() {
  if [ -z "${PYTHON:-}" ]; then
    python3 -m venv "$target/venv"
    "$target/venv/bin/pip" install --quiet --disable-pip-version-check -r "$home/.ci/requirements/planner.txt"
    PYTHON=$target/venv/bin/python
  fi
}
