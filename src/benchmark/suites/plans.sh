# shellcheck shell=bash disable=SC2034,SC2154
# How good the plans are, for docs/planners.md and the deep campaigns of docs/benchmarks.md.

rates() {
  row Setting 'Rate of s3ca' Spend Bound
  for graph in facebook epinions; do
    for prices in '1 10' '5 10' '20 100'; do
      # shellcheck disable=SC2086
      snap "$graph" $prices
      plan "${input[@]}" --budget "$budget" --algorithm s3ca --certify >/dev/null
      row "$graph $prices" "$(figure rate)" "$(ratio "$(figure total_cost)" "$budget" %.4f)" "$(figure benefit_upper_bound %.0f)"
    done
  done
}

campaigns() {
  local timed_edges=
  row Campaign Budget Cost Rate Target Ratio Spend 'Process, s' 'x bare'
  while IFS=, read -r -u 3 name graph options budget model _ best; do
    wanted "$name $budget $model" || continue
    campaign "$name" "$graph" "$options"
    [ "$edges" = "$timed_edges" ] || yardstick=$(bare "$edges" ' ') timed_edges=$edges
    against "$name" "$model" "${best%$'\r'}" 30000
  done 3< <(tail -n +2 "$suite_files/cases/campaigns.csv")
  # The targets are the rates of release 0.1, reserved and redeemed.
  for setting in 'facebook 1 10 0.9096 1.0407' 'facebook 5 10 0.9875 1.2908' 'facebook 20 100 0.3117 0.3447' \
    'epinions 1 10 1.0084 1.0205' 'epinions 5 10 1.3794 2.0283' 'epinions 20 100 0.2806 0.5076'; do
    read -r graph lambda kappa reserved redeemed <<<"$setting"
    snap "$graph" "$lambda" "$kappa"
    for run in "reserved $reserved" "redeemed $redeemed"; do
      wanted "$graph $lambda $kappa ${run% *}" || continue
      [ "$edges" = "$timed_edges" ] || yardstick=$(bare "$edges" "$delimiter") timed_edges=$edges
      against "$graph $lambda $kappa" "${run% *}" "${run#* }" 100000
    done
  done
}

# The references come from a separate program, and have no margin for sampling.
bounds() {
  row Campaign Budget Cost Bound Confidence Reference Ratio Gap 'Evaluation, s'
  while IFS=, read -r -u 3 name budget model reference; do
    wanted "$name $budget $model" || continue
    IFS=, read -r _ graph options _ < <(grep "^$name," "$suite_files/cases/campaigns.csv")
    campaign "$name" "$graph" "$options"
    plan "${input[@]}" --budget "$budget" --cost-model "$model" --certify >/dev/null
    row "$name" "$budget" "$model" "$(figure benefit_upper_bound %.0f)" "$(figure bound_confidence %.2f)" "$reference" \
      "$(ratio "$(figure benefit_upper_bound)" "$reference" %.3f)" "$(figure optimality_gap %.3f)" "$(figure evaluate %.1f)"
  done 3< <(tail -n +2 "$root/src/benchmark/cases/bounds.csv")
}

# deep_row NAME OPTION...
deep_row() {
  seconds=$(plan "${@:2}")
  row "$1" "$seconds" "$yardstick" "$(ratio "$seconds" "$yardstick")" "$(figure search %.1f)" "$(figure evaluate %.1f)" "$(figure benefit %.0f)" \
    "$(figure rate)" "$(figure rate %.4f plan hubs)" "$(figure benefit_upper_bound %.0f)"
}

deep() {
  local redeemed=(--cost-model redeemed --certify) prepared=$work/power-law.graph
  row Campaign 'Process, s' 'Bare, s' 'x bare' 'Search, s' 'Evaluation, s' Benefit Rate Hubs Bound
  if wanted '550000 redeemed' || wanted '550000 reserved' || wanted '550000 fifty seeds'; then
    power_law 550000 8600000 hubs
    yardstick=$(bare "$edges" $'\t')
  fi
  if wanted '550000 redeemed'; then
    deep_row '550000 redeemed' "${input[@]}" --budget 1e6 "${redeemed[@]}"
    cp "$work/plan/deployment.csv" "$work/550000-hubs.csv"
  fi
  if wanted '550000 reserved'; then
    power_law 550000 8600000 hubs-cheap
    deep_row '550000 reserved' "${input[@]}" --budget 1e6
  fi
  if wanted '550000 fifty seeds'; then
    awk -F, 'NR == 1 { print; next } { print $1 ",1,1,0" }' "$work/power-law-550000/hubs.csv" >"$work/power-law-550000/unit.csv"
    power_law 550000 8600000 unit
    deep_row '550000 fifty seeds' "${input[@]}" --budget 50 --objective benefit
  fi
  if wanted '5500000 redeemed' || wanted '5500000 shallow'; then
    power_law 5500000 86000000 hubs
    yardstick=$(bare "$edges" $'\t')
    [ -f "$prepared/_SUCCESS" ] || timed "$s3ca" "${spark[@]}" prepare --edges "$edges" --out "$prepared" >/dev/null
  fi
  if wanted '5500000 redeemed'; then
    deep_row '5500000 redeemed' --graph "$prepared" "${input[@]:2}" --budget 1e7 "${redeemed[@]}"
  fi
  if wanted '5500000 shallow'; then
    power_law 5500000 86000000 users
    deep_row '5500000 shallow' --graph "$prepared" "${input[@]:2}" --budget 1e6
  fi
  if wanted executors; then
    power_law 550000 8600000 hubs
    start_cluster --driver-memory 2g
    row '550000 redeemed, on two executors' "$(plan "${input[@]}" --budget 1e6 "${redeemed[@]}")" \
      "$(cmp -s "$work/550000-hubs.csv" "$work/plan/deployment.csv" && echo 'the same' || echo 'a different') deployment" \
      "$(figure benefit_upper_bound %.0f)"
    "$root/submit/cluster" stop
  fi
}
