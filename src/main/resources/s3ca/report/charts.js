// What the charts of reports and experiments share. It also runs outside a browser, where there is no Intl.
const BLUE = "#0072b2", ORANGE = "#d55e00", GREY = "#8a95a1", PALE = "#9fcbe6";

const number = (value) => Math.abs(value) >= 100
  ? value.toFixed(0).replace(/\B(?=(\d{3})+$)/g, ",")
  : String(Number(value.toPrecision(3)));

const axis = (name, gap) => ({ type: "value", name, nameLocation: "middle", nameGap: gap, axisLabel: { formatter: number } });

// Draws a chart into an element of a page, if it has one.
function draw(id, option, height) {
  const element = document.getElementById(id);
  if (!element) return;
  if (height) element.style.height = `${height}px`;
  const chart = echarts.init(element, null, { renderer: "svg" });
  chart.setOption({ animation: false, aria: { enabled: !id.startsWith("tree") }, ...option });
  window.addEventListener("resize", () => chart.resize());
}
