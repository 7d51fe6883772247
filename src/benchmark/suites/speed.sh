# shellcheck shell=bash disable=SC2034,SC2154
# The speed of the kernel, the reverse sampler and whole runs, for docs/benchmarks.md.

kernel() {
  "$java" -Ds3ca.data="$data" -cp "$tools" org.openjdk.jmh.Main KernelBenchmark | grep '^Benchmark\|^KernelBenchmark'
}

sampler() {
  "$java" -Ds3ca.data="$data" -cp "$tools" org.openjdk.jmh.Main ReverseSamplerBenchmark | grep '^Benchmark\|^ReverseSamplerBenchmark'
}

small() {
  row Run 'Process, s' 'x bare' 'Load, s' 'Search, s' Jobs Rate
  for graph in facebook epinions; do
    snap "$graph" 1 10
    yardstick=$(bare "$edges" "$delimiter")
    row "$graph, bare conversion" "$yardstick"
    for algorithm in s3ca s3ca-plus; do
      seconds=$(plan "${input[@]}" --budget "$budget" --algorithm "$algorithm")
      timing "$graph, $algorithm" "$seconds" "$yardstick"
    done
  done
}

large() {
  generated douban --preset douban
  generated gplus --preset gplus
  [ -f "$work/douban.txt/_SUCCESS" ] || timed spark_class s3ca.benchmark.Inputs text "$work/douban" "$work/douban.txt" >/dev/null
  row Run 'Process, s' 'x bare' 'Load, s' 'Search, s' Jobs Rate
  yardstick=$(bare "$work/douban.txt" $'\t')
  row 'douban, bare conversion' "$yardstick"
  seconds=$(timed "$s3ca" "${local_mode[@]}" prepare --overwrite --edges "$work/douban.txt" --out "$work/prepared")
  row 'douban, prepare' "$seconds" "$(ratio "$seconds" "$yardstick")"
  for run in s3ca 's3ca --lambda 5 --kappa 100' 's3ca --lambda 20 --kappa 100' s3ca-plus 's3ca-plus --cost-model redeemed'; do
    # shellcheck disable=SC2086
    seconds=$(plan --graph "$work/prepared" --mu 100 --sigma 20 --budget 1e6 --algorithm $run)
    timing "douban, $run" "$seconds" "$yardstick"
    [ "$run" != s3ca ] || cp "$work/plan/deployment.csv" "$work/local.csv"
    [ "$run" != s3ca-plus ] || row 'its report, bytes' "$(wc -c <"$work/plan/report.html")"
  done
  seconds=$(plan --graph "$work/gplus" --budget 1e5 --algorithm s3ca)
  timing 'gplus, s3ca' "$seconds" "$yardstick"
}

scale() {
  generated douban --preset douban
  generated tenth --preset douban --nodes 550000
  start_cluster --driver-java-options "-Xlog:gc:file=$work/gc.log::filecount=0"
  row Graph Budget 'Process, s' 'Search, s' 'Driver heap, MB' 'Explored ratio' 'Working set, edges'
  for run in 'tenth 1e6' 'douban 1e6' 'douban 1e7'; do
    seconds=$(plan --graph "$work/${run% *}" --budget "${run#* }" --algorithm s3ca)
    row "${run% *}" "${run#* }" "$seconds" "$(figure search %.1f)" "$(grep -o -- '->[0-9]*M' "$work/gc.log" | tr -dc '0-9\n' | sort -n | tail -n 1)" \
      "$(figure explored_ratio)" "$(figure working_set_edges %d)"
    if [ "$run" = 'douban 1e6' ] && [ -f "$work/local.csv" ]; then
      cmp "$work/local.csv" "$work/plan/deployment.csv" && row 'the same deployment as in local mode'
    fi
  done
  "$root/submit/cluster" stop
}

cores() {
  snap epinions 5 10
  row Cores 'Search, s' 'Evaluation, s'
  for count in 1 2; do
    spark=(--master "local[$count]" --driver-memory 8g)
    plan "${input[@]}" --budget "$budget" --algorithm id --cost-model redeemed --worlds 8192 --eval-worlds 5e5 >/dev/null
    row "$count" "$(figure search %.1f)" "$(figure evaluate %.1f)"
  done
}

checksums() {
  generated douban --preset douban
  [ -f "$work/priced/_SUCCESS" ] || timed "$s3ca" "${local_mode[@]}" prepare --graph "$work/douban" --benefit 1 --seed-cost 1 --coupon-cost 1 \
    --out "$work/priced" >/dev/null
  printf 'id,is_seed,coupons\n1,true,0\n' >"$work/one-seed.csv"
  row 'Checksums verified' 'Load, s'
  for verified in false true true false false true true false false true true false; do
    timed "$s3ca" "${local_mode[@]}" --conf "spark.hadoop.parquet.page.verify-checksum.enabled=$verified" evaluate --paper --graph "$work/priced" \
      --deployment "$work/one-seed.csv" --eval-worlds 2 --overwrite --out "$work/plan" >/dev/null
    row "$verified" "$(figure load %.2f)"
  done
}
