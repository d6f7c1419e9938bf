// The tooling chart's card: which orders it shows, its zoom and its legend.

import { evaluate } from "../api.js";
import { button, fill, h } from "../dom.js";
import { icon } from "../icons.js";
import { toolsByJob } from "../instance.js";
import { errorNotice } from "../notice.js";
import { NAMED_PX, ZOOM_LEVELS } from "./geometry.js";
import { Grid, toolRows } from "./grid.js";
import { interact } from "./interaction.js";
import { Viewport } from "./viewport.js";

const MODES = new Map([
  ["This plan", ["planned"]],
  ["Submitted", ["submitted"]],
  ["Side by side", ["submitted", "planned"]],
]);
const LEGEND = { needed: "Needed", switched: "Switched in", kept: "Kept, not needed", out: "Out" };
const TOUCH_HINT = "Tap a cell for its names, and to move its job.";
const MOUSE_HINT = "Drag a job to move it, or double-click to zoom. Arrow keys explore; Shift with ← or → moves.";
const READABLE_ZOOM = ZOOM_LEVELS.findIndex((side) => side >= NAMED_PX);

export function toolingChart(order, signal) {
  const needs = toolsByJob(order.instance);
  const tools = toolRows(order.result);
  const canCompare = order.result.baseline_switches !== null;
  const viewport = new Viewport(order.plan.sequence, tools);
  const plannedGrid = () => new Grid(order.isAdjusted ? "Your order" : "This plan", order.plan, tools, needs);
  const grids = { planned: plannedGrid(), submitted: null };
  const problem = h("div");
  const hint = h("p.hint", { id: "chart-hint" });
  let mode = "This plan";

  const modeButtons = new Map([...MODES.keys()].map((name) => [name, button("", () => show(name), name)]));
  const zoomButtons = new Map([
    [-1, zoomButton("Zoom out", "minus", -1)],
    [1, zoomButton("Zoom in", "plus", 1)],
  ]);
  const fitButton = button("", () => zoomTo(0), "Fit");

  function zoomButton(label, shape, direction) {
    const selectedCell = () => (order.position < 0 ? null : { column: order.position });
    const control = button("", () => zoomTo(viewport.nextZoom(direction), selectedCell()), icon(shape));
    return Object.assign(control, { ariaLabel: label, title: label });
  }

  function zoomTo(level, cell) {
    viewport.zoomTo(level, cell);
    drawControls();
  }

  async function show(name) {
    try {
      if (MODES.get(name).includes("submitted") && !grids.submitted) {
        grids.submitted = new Grid(
          "Submitted order",
          await evaluate(order.instance, [...needs.keys()], signal),
          tools,
          needs,
        );
      }
      mode = name;
      fill(problem);
      draw();
    } catch (error) {
      fill(problem, errorNotice("The submitted order could not be loaded", error));
    }
  }

  function draw() {
    viewport.grids = MODES.get(mode).map((name) => grids[name]);
    viewport.marks.focus = null;
    viewport.layOut();
    drawControls();
  }

  function drawControls() {
    for (const [name, control] of modeButtons) control.ariaPressed = name === mode;
    for (const [direction, control] of zoomButtons) control.ariaDisabled = viewport.nextZoom(direction) < 0;
    fitButton.ariaDisabled = viewport.zoom === 0;
    const { cellWidth, cellHeight } = viewport.geometry;
    const names = Math.min(cellWidth, cellHeight) < NAMED_PX ? "Zoom in to read every name. " : "";
    fill(hint, names, matchMedia("(pointer: coarse)").matches ? TOUCH_HINT : MOUSE_HINT);
  }

  Object.assign(viewport.element, {
    tabIndex: 0,
    role: "application",
    ariaLabel: "Tooling chart: tools down, jobs across",
  });
  viewport.element.setAttribute("aria-describedby", hint.id);
  viewport.canvas.addEventListener("dblclick", (event) => {
    zoomTo(viewport.zoom < READABLE_ZOOM ? READABLE_ZOOM : 0, viewport.geometry.hit(...viewport.locate(event)));
  });
  order.on("plan", () => {
    grids.planned = plannedGrid();
    draw();
  });
  order.on("select", () => viewport.mark({ selected: order.selected }));

  let width = 0;
  const observer = new ResizeObserver(() => {
    const isFirst = width === 0;
    if ([0, width].includes(viewport.element.clientWidth)) return;
    width = viewport.element.clientWidth;
    requestAnimationFrame(draw);
    if (isFirst && canCompare && viewport.measure(2, 0).cellWidth >= NAMED_PX) show("Side by side");
  });
  observer.observe(viewport.element);
  signal.addEventListener("abort", () => observer.disconnect());

  const group = (label, controls) => h("div.segmented", { role: "group", "aria-label": label }, controls);
  return h(
    "section.card.stack.tight.chart",
    {},
    h(
      "div.actions.apart",
      {},
      h("h2", {}, "Tooling chart"),
      h(
        "ul.legend",
        {},
        Object.entries(LEGEND).map(([kind, text]) => h("li", {}, h(`span.${kind}`), text)),
      ),
      h(
        "div.actions",
        {},
        canCompare && group("Order shown", [...modeButtons.values()]),
        group("Zoom", [zoomButtons.get(-1), fitButton, zoomButtons.get(1)]),
      ),
    ),
    problem,
    viewport.element,
    hint,
    interact(viewport, order, signal),
  );
}
