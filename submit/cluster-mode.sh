# shellcheck shell=bash disable=SC2154
# Sourced by s3ca for cluster deploy mode. On a standalone cluster and on Kubernetes spark-submit exits 0 however the
# driver ended, so the outcome is read from its log, and only a success that it names counts as one.

# Submits the job, waits for its driver, and exits with the driver's status.
submit_to_cluster() {
  local waits=() key status=0 refusal id
  for key in standalone.submit yarn.submit kubernetes.submission; do waits+=(--conf "spark.$key.waitAppCompletion=true"); done
  log=$(mktemp)
  trap 'rm -f "$log"' EXIT
  # Not in a variable of Log4j's, which a standalone cluster would pass on to the driver.
  export SPARK_SUBMIT_OPTS="${SPARK_SUBMIT_OPTS:-} \"-Dlog4j2.configurationFile=$root/conf/log4j2-submit.properties\""
  { sh -c 'echo $PPID' && spark_submit "${waits[@]}" "$@"; } 2>&1 | follow_submission || status=$?

  refusal=$(sed -n 's/.*[dD]iagnostics[^:]*: s3ca: \(.*\) (exit status 2)$/\1/p' "$log" | tail -n 1)
  [ -z "$refusal" ] || fail "$refusal" 2
  [ "$status" != 2 ] || exit 2
  refuse_relaunched
  [ "$status" = 0 ] || fail "the job failed; the log above, or the driver's, says why"
  if option_values '--conf|-c' | grep -qi '\.waitAppCompletion=false$'; then
    echo "s3ca: submitted, and not waited for" >&2
    exit 0
  fi
  id=$(sed -n 's/.*Submission successfully created as \(driver-[0-9-]*\).*/\1/p' "$log")
  [ -z "$id" ] || await_rest_driver "$id"
  refuse_relaunched
  if [ "$master" = yarn ] || grep -Eq 'State of driver .* is FINISHED|"driverState" *: "FINISHED"|phase: Succeeded' "$log"; then exit 0; fi
  if grep -q 'exit code: 2$' "$log"; then fail "the driver refused its input; its log says why" 2; fi
  fail "the driver failed, or was not seen to succeed; its log says why"
}

# Reads the process id of spark-submit, and then shows and keeps its log. Ends it if it would wait for ever.
follow_submission() {
  local submitter line
  read -r submitter
  while IFS= read -r line || [ -n "$line" ]; do
    if [[ $line == *"State of driver "*" is RELAUNCHING"* ]]; then
      kill "$submitter" 2>/dev/null || true
    elif [[ $line == *" DEBUG ClientEndpoint: "* ]]; then
      continue
    fi
    printf '%s\n' "$line" >>"$log"
    printf '%s\n' "$line" >&2
  done
}

# A master starts a supervised driver again under a new id, which it tells nobody. The old id stays RELAUNCHING for good.
refuse_relaunched() {
  ! grep -Eq 'State of driver .* is RELAUNCHING|"driverState" *: "RELAUNCHING"' "$log" ||
    fail "the driver's worker was lost, and the master started it again under another id, which cannot be followed; its folder is complete once it holds _SUCCESS"
}

# Through a standalone master's REST server, spark-submit does not wait at all. While one master takes over from another,
# replies have no state, or none come, and the driver runs on.
await_rest_driver() {
  local unanswered=0
  while :; do
    (spark_submit --master "$master" --status "$1") >"$log" 2>&1 || true
    if grep -Eq '"driverState" *: "(SUBMITTED|RUNNING|UNKNOWN)"' "$log"; then
      unanswered=0
    elif grep -q '"driverState"' "$log"; then
      return
    elif ((++unanswered == 120)); then
      cat "$log" >&2
      fail "for over ten minutes no master has said how $1 is doing; it may still be running"
    fi
    sleep 5
  done
}
