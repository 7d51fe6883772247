# shellcheck shell=bash disable=SC2034,SC2154
# How good the plans are, for docs/planners.md and the deep campaigns of docs/benchmarks.md.

rates() {
  row Setting Run Rate Spend Overrun Bound
  for graph in facebook epinions; do
    for prices in '1 10' '5 10' '20 100'; do
      # shellcheck disable=SC2086
      snap "$graph" $prices
      for run in '--algorithm s3ca --certify' '--cost-model redeemed --overrun-risk 0.05'; do
        # shellcheck disable=SC2086
        plan "${input[@]}" --budget "$budget" $run >/dev/null
        row "$graph $prices" "$run" "$(figure rate)" "$(ratio "$(figure total_cost)" "$budget" %.4f)" "$(figure overrun_probability)" \
          "$(figure benefit_upper_bound %.0f)"
      done
    done
  done
}

campaigns() {
  local timed_edges=
  row Campaign Budget Cost Rate Target Ratio Spend 'Process, s' 'x bare'
  while IFS=, read -r -u 3 name graph options budget model _ best; do
    wanted "$name $budget $model" || continue
    # shellcheck disable=SC2086
    [ -f "$work/$name/users.csv" ] || python3 "$suite_files/tools/campaign.py" "$data"/$graph $options --out "$work/$name" >&2
    edges=$work/$name/edges.txt
    [ "$edges" = "$timed_edges" ] || yardstick=$(bare "$edges" ' ') timed_edges=$edges
    input=(--edges "$edges" --users "$work/$name/users.csv")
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

# The targets are the rates of seeding the hubs and giving everyone coupons.
deep() {
  local timed_edges=
  row Campaign Budget Cost Rate Target Ratio Spend 'Process, s' 'x bare'
  for campaign in '550000 8600000 hubs 1000000 redeemed 6.78' '550000 8600000 hubs-cheap 1000000 reserved 7.35' \
    '5500000 86000000 hubs 10000000 redeemed 6.88'; do
    read -r users ties table budget model target <<<"$campaign"
    wanted "$users $table $model" || continue
    power_law "$users" "$ties" "$table"
    [ "$edges" = "$timed_edges" ] || yardstick=$(bare "$edges" $'\t') timed_edges=$edges
    against "$users $table" "$model" "$target"
    row 'its hubs' "$(figure rate %.4f plan hubs)"
    cp "$work/plan/deployment.csv" "$work/$users-$table.csv"
  done
  if wanted shallow; then
    power_law 5500000 86000000 users
    [ -f "$work/power-law.graph/_SUCCESS" ] || timed "$s3ca" "${spark[@]}" prepare --edges "$edges" --out "$work/power-law.graph" >/dev/null
    row '5500000 users, prepared' "$(plan --graph "$work/power-law.graph" "${input[@]:2}" --budget 1e6)" "$(figure rate)"
  fi
  if wanted executors; then
    power_law 550000 8600000 hubs
    start_cluster --driver-memory 2g
    row '550000 hubs, on two executors' "$(plan "${input[@]}" --budget 1e6 --cost-model redeemed)" \
      "$(cmp -s "$work/550000-hubs.csv" "$work/plan/deployment.csv" && echo 'the same' || echo 'a different') deployment"
    "$root/submit/cluster" stop
  fi
}
