# shellcheck shell=bash disable=SC2034
# Sourced by the scripts beside it: finds or builds the jar and a Spark to run it on.
# S3CA_PROFILE=spark-3.5 picks that Maven profile.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd -P)
profile=${S3CA_PROFILE:-}
build=$root/target${profile:+/$profile}
java=${JAVA_HOME:+$JAVA_HOME/bin/}java
# An unpacked tarball has its jar at the top, and no sources.
if [ -d "$root/src/main" ]; then jar=$build/s3ca.jar; else jar=$root/s3ca.jar; fi

fail() {
  echo "s3ca: $1" >&2
  exit "${2:-1}"
}

maven() {
  command -v mvn >/dev/null || fail "Maven is needed to build s3ca or fetch Spark; install it, or use the tarball with SPARK_HOME"
  mvn -B -q -f "$root/pom.xml" ${profile:+"-P$profile"} "$@" >"$build/build.log" 2>&1 9>&- || {
    cat "$build/build.log" >&2
    fail "the build failed"
  }
}

jar_is_stale() {
  [ -d "$root/src/main" ] || return 1
  [ ! -f "$jar" ] || [ -n "$(find "$root/pom.xml" "$root/src/main" -newer "$jar" -print -quit)" ]
}

spark_is_missing() {
  [ -z "${SPARK_HOME:-}" ] && ! compgen -G "$build/spark/jars/spark-sql_*.jar" >/dev/null
}

ensure_built() {
  jar_is_stale || spark_is_missing || return 0
  mkdir -p "$build"
  (
    # Two first runs at once must not build over each other.
    if command -v flock >/dev/null; then flock 9; fi
    if jar_is_stale; then
      echo "s3ca: building (the first time, this downloads Spark)" >&2
      if [ "$root/pom.xml" -nt "$jar" ]; then rm -rf "$build/spark/jars"; fi
      maven -Dmaven.test.skip=true -Dassembly.skipAssembly=true package
    elif spark_is_missing; then
      echo "s3ca: downloading Spark" >&2
      maven dependency:copy-dependencies@spark-jars
    fi
  ) 9>"$build/build.lock"
}

# Makes the Maven jars look like an installed Spark, unless there is one.
use_spark() {
  ensure_built
  [ -z "${SPARK_HOME:-}" ] || return 0
  export SPARK_HOME=$build/spark
  [ -f "$SPARK_HOME/RELEASE" ] || : >"$SPARK_HOME/RELEASE"
}

# Becomes one of Spark's own classes, with the command line that Spark's launcher builds for it.
exec_spark_class() {
  local words=() word cores=("$SPARK_HOME"/jars/spark-core_*.jar)
  [ -f "${cores[0]}" ] || fail "SPARK_HOME is $SPARK_HOME, which holds no Spark" 2
  word=${cores[0]##*spark-core_}
  export SPARK_SCALA_VERSION=${word%%-*}
  while IFS= read -r -d '' word; do
    # Only MLlib uses this module, and the JVM warns about it at every start.
    [ "$word" = --add-modules=jdk.incubator.vector ] || words+=("$word")
  done < <(
    "$java" -Xmx128m -XX:TieredStopAtLevel=1 -cp "$(printf '%s:' "$SPARK_HOME"/jars/{spark-launcher,spark-common-utils}*.jar)" \
      org.apache.spark.launcher.Main "$@"
  )
  # The launcher first prints a line that holds only a NUL.
  [ "${#words[@]}" -gt 2 ] || fail "Spark's launcher refused the options before the command" 2
  words[1]=${words[1]#$'\n'}
  exec "${words[@]:1}"
}

# Becomes spark-submit.
spark_submit() {
  if [ -x "$SPARK_HOME/bin/spark-submit" ]; then exec "$SPARK_HOME/bin/spark-submit" "$@"; fi
  exec_spark_class org.apache.spark.deploy.SparkSubmit "$@"
}

# shellcheck source=submit/settings.sh
. "$root/submit/settings.sh"
