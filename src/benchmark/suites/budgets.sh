# shellcheck shell=bash disable=SC2034,SC2154
# How well the budget is kept by default, and what that costs, for docs/benchmarks.md.

# The overruns are counted again, in worlds of another random seed.
budget_rows() {
  local objective loose loose_profit
  for objective in profit benefit; do
    default_plan "${input[@]}" "${terms[@]}" --objective $objective --overrun-risk average >/dev/null
    loose=$(figure benefit) loose_profit=$(figure profit)
    seconds=$(default_plan "${input[@]}" "${terms[@]}" --objective $objective)
    timed "$s3ca" "${spark[@]}" evaluate --overwrite --out "$work/rescored" "${input[@]}" "${terms[@]}" --deployment "$work/plan" \
      --eval-worlds 2e4 --random-seed 2 >/dev/null
    row "$name" $objective "$(figure overrun_probability %.3f plan headline)" "$(figure overrun_probability %.3f rescored)" \
      "$(ratio "$(figure p95 %.6f rescored spend_percentiles)" "$budget" %.3f)" "$(ratio "$(figure benefit)" "$loose" %.3f)" \
      "$(ratio "$(figure profit)" "$loose_profit" %.3f)" "$seconds"
    # Where the profit leaves much of the budget unspent, the benefit makes it bind.
    awk -v spend="$(figure p95 %.6f plan spend_percentiles)" -v budget="$budget" 'BEGIN { exit spend >= 0.95 * budget }' || break
  done
}

budgets() {
  row Programme Objective 'Overruns: headline' counted '95th percentile / budget' 'Benefit / that on average' 'Profit / that on average' 'Process, s'
  each_programme budget budget_rows
  if wanted learnt; then
    row Campaigns Referrers 'Overruns: headline' true 'Forecast spend / budget' 'True spend / budget'
    past_programmes LearntBudgets facebook-personal 10000 200 40
  fi
}
