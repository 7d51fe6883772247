# shellcheck shell=bash disable=SC2034,SC2154
# The figures of docs/benchmarks.md.

rehearse() { "$s3ca" "${spark[@]}" rehearse --paper --overwrite --csv --out "$work/rehearsal" "$@" 2>"$work/last.log" || fail "failed: see $work/last.log"; }

# one_night NAME TIMES OPTIONS: times a plan from nothing and the second of three nights in turn, on the log of a rehearsal.
one_night() {
  local nightly=("$s3ca" "${spark[@]}" nightly --paper --csv --out "$work/nights" --until 2027-01-03 --joined "$work/rehearsal/joins.csv" "${@:3}")
  rm -rf "$work/nights"
  rehearse "${@:3}" --waves 3 --runs 1 >/dev/null
  timed "${nightly[@]}" --date 2027-01-01 --as-of 0 >/dev/null
  for _ in $(seq "$2"); do
    yardstick=$(plan "${@:3}")
    seconds=$(timed "${nightly[@]}" --date 2027-01-02 --as-of 9 --overwrite --withdraw)
    row "$1" "$(figure joined %d nights/2027-01-02)" "$yardstick" "$seconds" "$(ratio "$seconds" "$yardstick")"
  done
}

running() {
  if wanted risk; then
    snap facebook 5 10
    rehearse "${input[@]}" --budget "$budget" --cost-model redeemed --overrun-risk 0.05 --waves 3 --worlds 128 --runs 100
  fi
  truth true-epinions-personal personal soc-Epinions1.txt.gz
  edges=$work/true-epinions-personal/edges.txt
  for objective in rate profit; do
    wanted "guess $objective" || continue
    rehearse --edges "$edges" --probability weighted-cascade --truth "$edges" --users "${edges%/*}/users.csv" --budget 1e5 --objective $objective
    awk -F, '$2 == 3 { printf "%.2f ", $8 / $9 } END { print "forecast / true after two waves" }' "$work/rehearsal/nights.csv"
  done
  row Campaign Joined 'A plan from nothing, s' 'The second night, s' Ratio
  if wanted shallow; then
    power_law 5500000 86000000 users
    [ -f "$work/usual.graph/_SUCCESS" ] || timed "$s3ca" "${spark[@]}" prepare "${input[@]}" --out "$work/usual.graph" >/dev/null
    one_night '5500000 users' 3 --graph "$work/usual.graph" --budget 1e6
  fi
  if wanted deep; then
    power_law 550000 8600000 hubs
    one_night '550000 hubs' 1 "${input[@]}" --budget 1e6 --cost-model redeemed
  fi
}
