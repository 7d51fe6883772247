# shellcheck shell=bash disable=SC2034,SC2154
# Running commands, and printing their times and figures.

# Runs a command quietly, and prints the seconds it took.
timed() {
  local start=$EPOCHREALTIME
  "$@" >"$work/last.log" 2>&1 || {
    cat "$work/last.log" >&2
    fail "failed: $*"
  }
  awk -v a="$start" -v b="$EPOCHREALTIME" 'BEGIN { printf "%.1f", b - a }'
}

# figure KEY [FORMAT [FOLDER [SECTION]]]: the first value of a key in the last plan's summary, or in that of another folder.
figure() {
  awk -v key="\"$1\"" -v format="${2:-%.4f}" -v section="${4:+\"$4\"}" \
    'section == "" || $1 == section { inside = 1 } inside && $1 == key { printf format, $3; exit }' "$work/${3:-plan}/summary.json"
}

ratio() { awk -v a="$1" -v b="$2" -v format="${3:-%.2f}" 'BEGIN { printf format, a / b }'; }

row() { printf '| %s ' "$@"; echo '|'; }

spark_class() { (exec_spark_class org.apache.spark.deploy.SparkSubmit "${local_mode[@]}" --driver-class-path "$tools" --class "$1" "$jar" "${@:2}"); }

bare() { timed spark_class s3ca.benchmark.BareConversion "$1" "$2" "$work/bare"; }

# Every suite but that of the budgets plans in the paper's setting.
plan() { default_plan --paper "$@"; }

default_plan() { timed "$s3ca" "${spark[@]}" plan --overwrite --csv --out "$work/plan" "$@"; }

timing() { row "$1" "$2" "$(ratio "$2" "$3")" "$(figure load %.1f)" "$(figure search %.1f)" "$(figure spark_jobs %d)" "$(figure rate)"; }

wanted() { [[ $1 =~ ${S3CA_ROWS:-.} ]]; }

# Plans input and budget under a cost model with default options, and prints a row beside a target and the yardstick.
against() {
  local name=$1 model=$2 target=$3 scored=plan value
  seconds=$(plan "${input[@]}" --budget "$budget" --cost-model "$model")
  # The target is held to half a percent, so a figure with a larger error than 0.15% is measured again.
  if [ -n "${4:-}" ] && [ "$(ratio "$(figure benefit_stderr)" "$(figure benefit)" %.4f | tr -d .)" -gt 15 ]; then
    scored=rescored
    timed "$s3ca" "${spark[@]}" evaluate --paper "${input[@]}" --budget "$budget" --cost-model "$model" --deployment "$work/plan" \
      --eval-worlds "$4" --random-seed 2 --overwrite --out "$work/$scored" >/dev/null
  fi
  value=$(awk -v benefit="$(figure benefit %.6f $scored)" -v cost="$(figure total_cost %.6f $scored)" -v budget="$budget" \
    'BEGIN { printf "%.4f", benefit / (cost > 0.99 * budget ? cost : 0.99 * budget) }')
  row "$name" "$budget" "$model" "$value" "$target" "$(ratio "$value" "$target" %.3f)" \
    "$(ratio "$(figure total_cost %.6f $scored)" "$budget" %.3f)" "$seconds" "$(ratio "$seconds" "$yardstick" %.1f)"
  cp "$work/plan/summary.json" "$work/$name $budget $model.json"
}

# Two executor processes, so that the driver's memory is its own.
start_cluster() {
  trap '"$root/submit/cluster" stop' EXIT
  spark=(--master "$("$root/submit/cluster" start)" --extra-properties-file "$root/conf/spark-standalone.properties" "$@")
}
