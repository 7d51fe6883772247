(() => {
  "use strict";
  const data = JSON.parse(document.getElementById("data").textContent);
  const percent = (share) => `${number(100 * share)}%`;

  const rules = [["Learnt", data.learnt, BLUE], ["One chance", data.oneChance, GREY], ["The usual guess", data.weightedCascade, ORANGE]];
  // A bucket in which nobody joined is drawn at half a join, as the scale has no zero.
  const point = ({ cases, forecast, joined }) => [forecast / cases, Math.max(joined, 0.5) / cases, cases, joined];
  const shares = rules.flatMap(([, buckets]) => buckets.flatMap((bucket) => point(bucket).slice(0, 2)));
  const least = 10 ** Math.floor(Math.log10(Math.min(0.1, ...shares)));
  const logAxis = (name, gap) => ({ ...axis(name, gap), type: "log", min: least, max: 1, axisLabel: { formatter: percent } });
  draw("calibration", {
    grid: { left: 80, right: 40, top: 40, bottom: 45 },
    legend: { data: rules.map(([name]) => name) },
    tooltip: { trigger: "item", formatter: ({ value }) => `Forecast ${percent(value[0])}: ${number(value[3])} of ${number(value[2])} joined` },
    xAxis: logAxis("Forecast chance of joining", 28),
    yAxis: logAxis("Share who joined", 60),
    series: [
      { type: "line", color: GREY, symbol: "none", silent: true, lineStyle: { type: "dashed", width: 1 }, data: [[least, least], [1, 1]] },
      ...rules.map(([name, buckets, color]) => ({ name, color, type: "line", symbol: "circle", symbolSize: 8, data: buckets.map(point) })),
    ],
  }, 400);

  const change = (value) => `${value > 0 ? "+" : ""}${number(value)}%`;
  draw("effects", {
    grid: { left: 20, right: 20, top: 16, bottom: 45 },
    xAxis: { ...axis("Change in the chance", 28), boundaryGap: ["25%", "25%"], splitLine: { show: false }, axisLabel: { formatter: change, hideOverlap: true } },
    yAxis: {
      type: "category", inverse: true, axisTick: { show: false }, axisLine: { show: false },
      // Each name stands above its bar, so that a narrow page has room for both.
      axisLabel: { inside: true, margin: 0, verticalAlign: "bottom", padding: [0, 0, 10, 0] },
      // Braces in a user's text would be taken for ECharts' own markup.
      data: data.effects.map(({ label }) => label.replace(/[{}]/g, " ")),
    },
    series: [{
      type: "bar", barMaxWidth: 14,
      data: data.effects.map(({ times }) => ({
        value: 100 * (times - 1), itemStyle: { color: times > 1 ? BLUE : ORANGE },
        label: { show: true, position: times > 1 ? "right" : "left", formatter: ({ value }) => change(value) },
      })),
    }],
  }, 70 + 44 * data.effects.length);
})();
