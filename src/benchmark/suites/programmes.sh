# shellcheck shell=bash disable=SC2034,SC2154
# Plans and rehearsals of programmes, for docs/benchmarks.md.

# with_programme FOLDER USERS OPTIONS: replaces the users table of input by one with a programme's columns.
with_programme() {
  local users=$work/$1/programme${3// /}.csv
  # shellcheck disable=SC2086
  [ -f "$users" ] || python3 "$suite_files/tools/programme.py" "$work/$1/$2.csv" $3 >"$users"
  input=(--edges "$edges" --users "$users")
}

# each_programme KIND FUNCTION: sets input, terms, budget and reference for each wanted row of cases/programmes.csv.
each_programme() {
  while IFS=, read -r -u 3 name base options duration delay common limits budget reference; do
    wanted "$name $1" || continue
    IFS=, read -r _ graph campaign_options _ < <(grep "^$base," "$suite_files/cases/campaigns.csv")
    campaign "$base" "$graph" "$campaign_options"
    with_programme "$base" users "$options"
    input+=(--duration "$duration" --delay "$delay" --budget "$budget")
    terms=(--coupons-for-all "$common" --limits "$limits")
    reference=${reference%$'\r'}
    "$2"
  done 3< <(tail -n +2 "$suite_files/cases/programmes.csv")
}

# value [SECTION]: benefit / max(cost, 0.99 x budget) in the last plan's summary.
value() {
  awk -v benefit="$(figure benefit %.6f plan "${1:-}")" -v cost="$(figure total_cost %.6f plan "${1:-}")" -v budget="$budget" \
    'BEGIN { printf "%.4f", benefit / (cost > 0.99 * budget ? cost : 0.99 * budget) }'
}

programme_row() {
  yardstick=$(bare "$edges" ' ')
  seconds=$(plan "${input[@]}" "${terms[@]}")
  row "$name" "$(value)" "$(figure rate_stderr)" "$reference" "$(ratio "$(value)" "$reference" %.3f)" "$(value one_hop)" "$(value hubs)" \
    "$seconds" "$(ratio "$seconds" "$yardstick" %.1f)" "$(figure search %.1f)" "$(figure evaluate %.1f)"
}

# The seed lists were scored by a separate program.
seed_list_row() {
  local seeds=$root/src/benchmark/cases/$name-seeds.csv
  [ -f "$seeds" ] || return 0
  timed "$s3ca" "${spark[@]}" evaluate --paper --overwrite --out "$work/plan" "${input[@]}" "${terms[@]}" --deployment "$seeds" --eval-worlds 5e4 >/dev/null
  row "$name" "$(figure benefit %.0f)" "$(figure benefit_stderr %.0f)" "$(figure total_cost %.0f)" "$(figure joins %.1f)"
}

best_terms_row() {
  seconds=$(plan "${input[@]}" --coupons-for-all best --limits 3,5,10,unlimited)
  row "$name" "$(value)" "$(figure rate_stderr)" "$(figure coupons_for_all %s plan terms | tr -d '",')" "$seconds"
}

# rehearsed WAVES RUNS [OPTIONS]
rehearsed() {
  seconds=$(timed "$s3ca" "${spark[@]}" rehearse --overwrite --out "$work/rehearsal" "${input[@]}" "${terms[@]}" --waves "$1" --runs "$2" "${@:3}")
  row "$name ${*:3}" "$(($2 * ($1 - 1)))" \
    "$(awk -v runs="$2" '/"outside_band"/ { nights += $3 * runs } END { printf "%.0f", nights }' "$work/rehearsal/summary.json")" \
    "$(figure forecast %.0f rehearsal at_once)" "$(figure benefit %.0f rehearsal at_once)" "$(figure benefit_stderr %.0f rehearsal at_once)" \
    "$(figure benefit %.0f rehearsal waves_add)" "$(figure benefit_stderr %.0f rehearsal waves_add)" \
    "$(ratio "$(figure paid %.6f rehearsal in_waves)" "$budget" %.3f)" "$(figure overrun_share %.3f rehearsal in_waves)" \
    "$(figure promises_withdrawn %d rehearsal) $(figure paid_twice %d rehearsal) $(figure books_off %g rehearsal)" "$seconds"
}

# The band does not depend on who planned, so most nights are planned by a quick rule.
rehearsal_row() {
  local quick=(--algorithm one-hop --overrun-risk average --worlds 64)
  case $name in
    customers) rehearsed 4 40 "${quick[@]}" --gap 1 ;;
    large) rehearsed 3 10 ;;
    launch) rehearsed 2 40 --paper --worlds 512 ;;
    dense) rehearsed 3 50 "${quick[@]}" --answer-delay 2 ;;
    closed) rehearsed 3 20 ;;
  esac
}

# large_programme USERS EDGES BUDGET
large_programme() {
  power_law "$1" "$2" hubs
  with_programme "power-law-$1" hubs ''
  budget=$3
  input+=(--duration 30 --coupons-for-all 10 --budget "$budget")
}

programmes() {
  row Programme Value Error Reference Ratio 'One hop' Hubs 'Process, s' 'x bare' 'Search, s' 'Evaluation, s'
  each_programme plan programme_row
  if wanted '5500000 plan'; then
    large_programme 5500000 86000000 1e7
    yardstick=$(bare "$edges" $'\t')
    spark=(--master 'local[2]' --driver-memory 10g)
    seconds=$(plan "${input[@]}")
    row 5500000 "$(value)" "$(figure rate_stderr)" '' '' "$(value one_hop)" "$(value hubs)" "$seconds" "$(ratio "$seconds" "$yardstick" %.1f)" \
      "$(figure search %.1f)" "$(figure evaluate %.1f)"
    spark=("${local_mode[@]}")
  fi
  row 'Seed list' Benefit Error Cost Joins
  each_programme seeds seed_list_row
  row Programme 'Value with the best terms' Error 'Coupons for all' 'Process, s'
  each_programme best best_terms_row
  row Programme Nights 'Outside the band' Forecast 'At once' Error 'Waves add' Error 'Budget paid' Overruns Audit 'Process, s'
  each_programme rehearsal rehearsal_row
  if wanted '550000 machines'; then
    large_programme 550000 8600000 1e6
    row Machine 'Process, s' Benefit 'Checksum of the deployment'
    for machine in 'local[1]' 'local[2]' executors; do
      if [ "$machine" = executors ]; then start_cluster --driver-memory 2g; else spark=(--master "$machine" --driver-memory 8g); fi
      row "$machine" "$(plan "${input[@]}")" "$(figure benefit %.6f)" "$(cksum <"$work/plan/deployment.csv")"
    done
    "$root/submit/cluster" stop
  fi
}
