# shellcheck shell=bash disable=SC2034,SC2154
# The graphs, prices and logs that the suites run on. Each is made once, in the scratch folder.

# Sets input to a public graph with the prices of one setting.
snap() {
  local users=$work/$1-$2-$3.csv
  [ -f "$users" ] || "$java" -Ds3ca.data="$data" -cp "$tools" s3ca.benchmark.Inputs users "$1" "$2" "$3" "$users"
  case $1 in
    facebook) edges=$data/facebook_combined.txt delimiter=' ' budget=10000 input=(--undirected) ;;
    *) edges=$data/soc-Epinions1.txt.gz delimiter=$'\t' budget=50000 input=() ;;
  esac
  input+=(--edges "$edges" --users "$users")
}

# campaign NAME GRAPH OPTIONS: sets input to a row of cases/campaigns.csv.
campaign() {
  # shellcheck disable=SC2086
  [ -f "$work/$1/users.csv" ] || python3 "$suite_files/tools/campaign.py" "$data"/$2 $3 --out "$work/$1" >&2
  edges=$work/$1/edges.txt
  input=(--edges "$edges" --users "$work/$1/users.csv")
}

generated() {
  [ -f "$work/$1/_SUCCESS" ] || "$s3ca" "${local_mode[@]}" generate --out "$work/$1" "${@:2}" >&2
}

# Sets input to a power-law graph of so many users and edges, as text, with one of its users tables.
power_law() {
  [ -f "$work/power-law-$1/hubs-cheap.csv" ] || python3 "$suite_files/tools/power_law.py" "$work/power-law-$1" "$1" "$2" >&2
  edges=$work/power-law-$1/edges.txt
  input=(--edges "$edges" --users "$work/power-law-$1/$3.csv")
}

# Makes a folder with true chances of some kind on a public graph, and prices. Its name must not be that of a campaign.
truth() {
  [ -f "$work/$1/users.csv" ] || python3 "$suite_files/tools/campaign.py" "$data/$3" "${@:4}" --chance "$2" --virality 0.8 \
    --seed-cost flat --seed-price 10 --benefit even --coupon 0.1 --out "$work/$1" >&2
}

# Simulates a log of so many campaigns and starters in such a folder, with referrers and without, and adds both to logs.
past() {
  local log=$work/$1/$2x$3
  [ -f "$log-unnamed.csv" ] || {
    python3 "$suite_files/tools/history.py" "$work/$1/edges.txt" --campaigns "$2" --seeds "$3" >"$log.csv"
    cut -d, -f1-3 "$log.csv" >"$log-unnamed.csv"
  }
  logs+=("$log.csv" "$log-unnamed.csv")
}
