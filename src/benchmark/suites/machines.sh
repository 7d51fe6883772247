# shellcheck shell=bash disable=SC2034,SC2154
# What more machines would gain, for docs/benchmarks.md.

# The bytes that have passed through the loopback interface, on Linux.
loopback() { cat /sys/class/net/lo/statistics/tx_bytes; }

# Runs a command of s3ca, and prints its times beside the yardstick, its traffic, and what Spark's tasks took.
measured() {
  local before seconds task_seconds driver path
  before=$(loopback)
  seconds=$(timed "$s3ca" "${spark[@]}" --driver-class-path "$build/test-classes" --conf spark.extraListeners=s3ca.benchmark.TaskMetrics \
    --conf "spark.s3ca.metrics=$work/$1.stages" "${@:2}")
  read -r task_seconds driver path <"$work/$1.stages"
  row "$1" "$seconds" "$(ratio "$seconds" "$yardstick")" "$(ratio $(($(loopback) - before)) 1e9)" "$task_seconds" "$driver" "$path" \
    "$(ratio "$task_seconds" "$path" %.1f)"
}

machines() {
  local wide=(--conf spark.default.parallelism=128) shallow=(plan --paper --overwrite --csv --out "$work/plan" --budget 1e6 --graph)
  power_law 5500000 86000000 users
  yardstick=$(bare "$edges" $'\t')
  row Run 'Process, s' 'x bare' 'Network, GB' 'Work, s' 'Driver, s' 'Critical path, s' 'Work / path'
  row 'bare conversion' "$yardstick"
  if wanted local; then
    rm -rf "$work/usual.graph"
    measured prepare prepare "${input[@]}" --out "$work/usual.graph"
    measured shallow "${shallow[@]}" "$work/usual.graph"
    cp "$work/plan/deployment.csv" "$work/shallow.csv"
  fi
  if wanted 128; then
    rm -rf "$work/wide.graph"
    measured 'prepare, 128 ways' "${wide[@]}" prepare "${input[@]}" --out "$work/wide.graph"
    measured 'shallow, 128 ways' "${wide[@]}" "${shallow[@]}" "$work/wide.graph"
  fi
  if wanted executors; then
    start_cluster
    measured 'shallow, two executors' "${shallow[@]}" "$work/usual.graph"
    measured 'shallow, two executors, 128 ways' "${wide[@]}" "${shallow[@]}" "$work/wide.graph"
    cmp "$work/shallow.csv" "$work/plan/deployment.csv" && row 'the same deployment as in local mode'
    "$root/submit/cluster" stop
  fi
}
