# shellcheck shell=bash disable=SC2034,SC2154
# The figures of docs/learning.md.

learn() { timed "$s3ca" "${spark[@]}" learn --overwrite --out "$work/model" "$@"; }

learning_tool() { spark_class s3ca.benchmark.Learning "$@" 2>"$work/last.log" || fail "failed: see $work/last.log"; }

# A figure of one rule in the last model's first held-out check.
held_out() { figure "$2" "$3" model "$1"; }

learning() {
  if wanted real; then
    row Log 'Log loss' 'one chance' 'weighted cascade' AUC 'Forecast / actual' 'weighted cascade'
    for log in twitter ciao android; do
      learn --edges "$data/logs/$log/edges.csv" --log "$data/logs/$log/log.csv" >/dev/null
      row "$log" "$(held_out learnt log_loss %.5f)" "$(held_out one_chance log_loss %.5f)" "$(held_out weighted_cascade log_loss %.4f)" \
        "$(held_out learnt auc %.3f)" "$(held_out learnt forecast_over_actual %.2f)" "$(held_out weighted_cascade forecast_over_actual %.1f)"
    done
  fi
  for chance in personal trivalency; do
    truth "facebook-$chance" "$chance" facebook_combined.txt --undirected
    truth "epinions-$chance" "$chance" soc-Epinions1.txt.gz
    if wanted "plans $chance"; then
      row Truth Log 'True rate' 'Forecast / true' 'Mean of the draws / true' 'p5 / true' 'p95 / true'
      logs=() && past "facebook-$chance" 20 100 && past "facebook-$chance" 100 100
      learning_tool plans "$work/facebook-$chance" 20000 "${logs[@]}"
      logs=() && past "epinions-$chance" 20 2000
      learning_tool plans "$work/epinions-$chance" 100000 "${logs[@]}"
    fi
  done
  if wanted ranges; then
    row Campaigns Referrers 'Range holds the truth' 'Width / forecast' 'Forecast / true' 'Mean of the draws / true'
    learning_tool ranges "$work/facebook-personal" 20000 20 20 100 20-
  fi
  if wanted hard; then
    row Log Referrers 'Learnt / true mean chance' 'Influence found'
    learning_tool hard "$work/facebook-personal" 1 200 1
  fi
  if wanted douban; then
    power_law 5500000 86000000 hubs
    [ -s "$work/large-log.mean" ] || "$java" -Xmx6g -cp "$tools" s3ca.benchmark.LargeLog "$edges" 5500000 "$work/large-log.csv" 5000000 >"$work/large-log.mean"
    cut -d, -f1-3 "$work/large-log.csv" >"$work/large-log-unnamed.csv"
    yardstick=$(bare "$edges" $'\t')
    row Log 'Process, s' 'Bare, s' 'x bare' 'Learnt / true mean chance'
    for log in large-log-unnamed large-log; do
      seconds=$(learn --edges "$edges" --log "$work/$log.csv")
      row "$log" "$seconds" "$yardstick" "$(ratio "$seconds" "$yardstick" %.1f)" \
        "$(ratio "$(figure mean_chance %.6f model)" "$(cat "$work/large-log.mean")" %.3f)"
    done
  fi
}
