# shellcheck shell=bash disable=SC2034,SC2154
# The figures of docs/learning-method.md.

learn() { timed "$s3ca" "${spark[@]}" learn --overwrite --out "$work/model" "$@"; }

learning_tool() { spark_class s3ca.benchmark.Learning "$@" 2>"$work/last.log" || fail "failed: see $work/last.log"; }

# past_programmes 'CLASS [SUITE]' CAMPAIGN ARGUMENTS: simulates programmes on a row of cases/campaigns.csv, and learns from them.
past_programmes() {
  local graph options
  IFS=, read -r _ graph options _ < <(grep "^$2," "$suite_files/cases/campaigns.csv")
  campaign "$2" "$graph" "$options"
  with_programme "$2" users ''
  # shellcheck disable=SC2086
  spark_class s3ca.benchmark.$1 "$edges" "${input[3]}" "${@:3}" 2>"$work/last.log" || fail "failed: see $work/last.log"
}

# A figure of one rule in the last model's first held-out check.
held_out() { figure "$2" "$3" model "$1"; }

backtest() { python3 -c 'import json, sys; print(round(json.load(sys.stdin)["backtest"][sys.argv[1]], 1))' "$1" <"$work/model/summary.json"; }

learning() {
  if wanted real; then
    row Log 'Log loss' 'one chance' 'weighted cascade' AUC 'Forecast / actual' 'weighted cascade' \
      'Backtest: forecast' actual 'average of others' 'mean error' 'of the average'
    for log in twitter ciao android; do
      learn --edges "$data/logs/$log/edges.csv" --log "$data/logs/$log/log.csv" >/dev/null
      row "$log" "$(held_out learnt log_loss %.5f)" "$(held_out one_chance log_loss %.5f)" \
        "$(held_out weighted_cascade log_loss %.4f)" \
        "$(held_out learnt auc %.3f)" "$(held_out learnt forecast_over_actual %.2f)" "$(held_out weighted_cascade forecast_over_actual %.1f)" \
        "$(backtest forecast)" "$(backtest actual)" "$(backtest average_of_others)" "$(backtest mean_error)" "$(backtest mean_error_of_average)"
    done
  fi
  for chance in personal trivalency; do
    truth "true-facebook-$chance" "$chance" facebook_combined.txt --undirected
    truth "true-epinions-$chance" "$chance" soc-Epinions1.txt.gz
    if wanted "plans $chance"; then
      row Truth Log 'True rate' 'Forecast / true' 'Mean of the draws / true' 'p5 / true' 'p95 / true'
      logs=() && past "true-facebook-$chance" 20 100 && past "true-facebook-$chance" 100 100
      learning_tool plans "$work/true-facebook-$chance" 20000 "${logs[@]}"
      logs=() && past "true-epinions-$chance" 20 2000
      learning_tool plans "$work/true-epinions-$chance" 100000 "${logs[@]}"
    fi
  done
  if wanted 'programmes funnel'; then
    row Referrers Joins 'Forecast / true benefit' 'Forecast / true spend' 'benefit / true' "Benefit / the true plan's" "Rate / the true plan's" \
      'Backtest: forecast / actual'
    past_programmes 'LearningProgrammes plans' facebook-personal 10000 200
    past_programmes 'LearningProgrammes plans' epinions-personal 100000 3000
  fi
  if wanted 'programmes offers'; then
    row 'True lifts' Referrers 'Learnt lifts' 'Rates on the truth' Chosen 'Its rate / the best'
    past_programmes 'LearningProgrammes offers' facebook-personal 10000 200
  fi
  if wanted 'programmes ranges'; then
    row History Referrers 'p5 / true' 'Mean / true' 'p95 / true' "Rate / the true plan's"
    past_programmes 'LearningProgrammes ranges' facebook-personal 10000 200 40
  fi
  if wanted cuts; then
    row 'As of' Referrers 'Learnt / true mean chance'
    learning_tool cuts "$work/true-facebook-personal" 1
  fi
  if wanted hard; then
    row Log Referrers 'Learnt / true mean chance' 'Influence found'
    learning_tool hard "$work/true-facebook-personal" 1 200 1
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
