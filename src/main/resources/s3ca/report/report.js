(() => {
  "use strict";
  const { summary, explanation, scale } = JSON.parse(document.getElementById("data").textContent);
  const figures = (position) => ({ show: true, position, formatter: (item) => (item.value > 0 ? number(item.value) : "") });

  function drawFrontier(points) {
    const last = points[points.length - 1];
    const plan = points.find((point) => point.is_plan);
    const turn = summary.most_profitable.total_cost * scale[1];
    const losing = [[{ name: "Further spend loses money", xAxis: turn }, { xAxis: last.spend }]];
    draw("frontier", {
      grid: { left: 80, right: 40, top: 40, bottom: 45 },
      legend: { data: ["Benefit", "Break-even", "This plan"] },
      tooltip: { trigger: "item", formatter: ({ value }) => `Spend ${number(value[0])}: benefit ${number(value[1])}` },
      xAxis: axis("Spend", 28),
      yAxis: axis("Benefit", 64),
      series: [
        {
          name: "Benefit", type: "line", color: BLUE,
          data: points.map((point) => [point.spend, point.benefit]),
          markArea: {
            silent: true, data: turn < last.spend ? losing : [],
            itemStyle: { color: "rgba(213, 94, 0, 0.09)" }, label: { color: ORANGE, position: "insideBottomRight" },
          },
        },
        {
          name: "Break-even", type: "line", color: GREY, symbol: "none", lineStyle: { type: "dashed" },
          data: [[0, 0], [last.spend, last.spend]],
        },
        { name: "This plan", type: "scatter", color: ORANGE, symbolSize: 13, z: 5, data: [[plan.spend, plan.benefit]] },
      ],
    });
  }

  function drawTree(root, index) {
    const leaves = (node) => Math.max(1, node.children.reduce((sum, child) => sum + leaves(child), 0));
    const branch = (node) => ({
      caption: `${node.id.length > 18 ? `${node.id.slice(0, 17)}…` : node.id} (${node === root ? "start" : `${number(100 * node.chance)}%`})`,
      symbol: node.coupons > 0 ? "circle" : "emptyCircle",
      symbolSize: 7 + 9 * node.chance,
      itemStyle: { color: node === root ? ORANGE : BLUE },
      children: node.children.map(branch),
    });
    draw(`tree${index}`, {
      series: [{
        type: "tree", data: [branch(root)], left: 20, right: 150, top: 24, bottom: 12, expandAndCollapse: false,
        label: { position: "right", backgroundColor: "#fff", padding: [0, 2], formatter: (item) => item.data.caption },
      }],
    }, 60 + 24 * leaves(root));
  }

  function drawNights(key, name) {
    const nights = summary.nights.map((night) => ({ ...night, paid: night.paid + night.pending }));
    const band = (night) => night[`${key}_band`];
    const outside = (night) => band(night) && night.outside_band && (night[key] < band(night)[0] || night[key] > band(night)[1]);
    const bars = { type: "bar", stack: "band", barMaxWidth: 24, silent: true };
    draw(key, {
      grid: { left: 80, right: 15, top: 35, bottom: 30 },
      legend: { data: ["Forecast", name] },
      xAxis: { type: "category", data: nights.map(({ as_of: time }) => (typeof time === "number" ? number(time) : time.slice(0, 10))) },
      yAxis: axis(name, 62),
      series: [
        { ...bars, color: "transparent", data: nights.map((night) => (band(night) ? band(night)[0] : "-")) },
        { ...bars, name: "Forecast", color: PALE, barMinHeight: 2, data: nights.map((night) => (band(night) ? band(night)[1] - band(night)[0] : "-")) },
        {
          name, type: "line", color: BLUE, symbol: "circle", symbolSize: 9,
          data: nights.map((night) => ({ value: night[key], itemStyle: { color: outside(night) ? ORANGE : BLUE } })),
        },
      ],
    });
  }

  if (summary.nights) {
    drawNights("joins", "Joins");
    drawNights("paid", "Paid");
  }
  if (explanation.frontier) {
    drawFrontier(explanation.frontier.map((point) => ({ ...point, benefit: point.benefit * scale[0], spend: point.spend * scale[1] })));
  }
  const hops = summary.reach_by_hop.slice(1, 10);
  if (summary.reach_by_hop.length > 10) hops.push(summary.reach_by_hop.slice(10).reduce((sum, users) => sum + users));
  draw("hops", {
    grid: { left: 65, right: 10, top: 25, bottom: 45 },
    xAxis: {
      type: "category", name: "Referrals in the chain", nameLocation: "middle", nameGap: 28, axisLabel: { interval: 0 },
      data: hops.map((_, at) => (at === 9 ? "10+" : at + 1)),
    },
    yAxis: axis("Users", 50),
    series: [{ type: "bar", color: BLUE, data: hops.map((users) => Math.round(10 * users) / 10), label: figures("top") }],
  });
  explanation.trees.forEach(drawTree);

  // A folded chart has no size until it is opened, and paper cannot be unfolded.
  const folds = [...document.querySelectorAll("details")];
  const redraw = () => window.dispatchEvent(new Event("resize"));
  folds.forEach((fold) => fold.addEventListener("toggle", redraw));
  window.addEventListener("beforeprint", () => folds.forEach((fold) => (fold.open = true)));
  window.matchMedia("print").addEventListener("change", redraw);
})();
