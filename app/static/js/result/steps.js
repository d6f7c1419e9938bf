// The steps in order, each with a handle that moves it.

import { fill, h } from "../dom.js";
import { counted, switches } from "../format.js";
import { icon } from "../icons.js";
import { initialLoad, switchesAt } from "./changes.js";
import { dragJob, edgeScroll } from "./drag.js";

const KEYS = new Map([
  ["ArrowUp", -1],
  ["ArrowDown", 1],
]);

export function stepList(order) {
  const fixed = new Set(order.instance.fixed_start);
  const rows = new Map(order.plan.sequence.map((job) => [job, stepRow(job)]));
  const list = h("ol.steps");
  const firstLoad = h("div");
  let tabStop = null;

  function stepRow(job) {
    const handle = h(
      "button.quiet.handle",
      {
        type: "button",
        tabindex: -1,
        "aria-label": `Move ${job}`,
        "aria-describedby": "steps-hint",
        onkeydown,
        onpointerdown,
      },
      icon(fixed.has(job) ? "lock" : "grip"),
    );
    const [place, count, changes] = [h("span.place"), h("span.count"), h("div.changes")];
    const onclick = () => order.selected === job || order.select(job);
    const element = h("li", { onclick }, handle, place, h("strong", {}, job), count, changes);

    function onkeydown(event) {
      const offset = KEYS.get(event.key);
      if (!offset) return;
      event.preventDefault();
      if (event.shiftKey) return order.moveBy(job, offset);
      const neighbour = order.plan.sequence[order.plan.sequence.indexOf(job) + offset] ?? job;
      order.select(neighbour);
      rows.get(neighbour).handle.focus();
    }

    function onpointerdown(press) {
      if (press.button !== 0) return;
      const from = order.plan.sequence.indexOf(job);
      dragJob(press, order, from, { positionAt, mark: (to, isAllowed) => markDrop(from, to, isAllowed) });
    }

    return { element, handle, place, count, changes };
  }

  function positionAt({ clientY }) {
    scrollBy(0, edgeScroll(clientY, 0, innerHeight));
    const { left, top, bottom } = list.getBoundingClientRect();
    if (clientY <= top || clientY >= bottom) return clientY <= top ? 0 : rows.size - 1;
    const under = document.elementsFromPoint(left + 20, clientY).find((element) => element.parentNode === list);
    return under ? [...list.children].indexOf(under) : null;
  }

  function markDrop(from, to, isAllowed) {
    list.querySelector("[data-drop]")?.removeAttribute("data-drop");
    if (to !== null && to !== from && isAllowed) list.children[to].dataset.drop = to < from ? "above" : "below";
  }

  function drawPlan() {
    const focused = list.contains(document.activeElement) ? document.activeElement : null;
    order.plan.steps.forEach((step, position) => {
      const row = rows.get(step.job);
      const changes = switchesAt(step);
      const signature = JSON.stringify(changes);
      if (row.position !== position) fill(row.place, position + 1);
      if (row.signature !== signature) {
        fill(row.count, changes.length ? switches(changes.length) : "No switch");
        row.count.classList.toggle("none", !changes.length);
        fill(row.changes, changes.map(change));
      }
      Object.assign(row, { position, signature });
    });
    arrange(
      list,
      order.plan.sequence.map((job) => rows.get(job).element),
    );
    fill(firstLoad, firstLoadBox(order.plan));
    focused?.focus({ preventScroll: true });
    focused?.scrollIntoView({ block: "nearest" });
  }

  // One handle is in the tab order, so that Tab leaves a list of 500 steps in one press.
  function drawSelection() {
    if (tabStop) {
      tabStop.handle.tabIndex = -1;
      tabStop.element.ariaCurrent = null;
    }
    tabStop = rows.get(order.selected ?? order.plan.sequence[0]);
    tabStop.handle.tabIndex = 0;
    tabStop.element.ariaCurrent = order.selected === null ? null : "step";
  }

  order.on("plan", drawPlan);
  order.on("select", drawSelection);
  drawPlan();
  drawSelection();
  return h(
    "section.card.flush",
    {},
    h(
      "div.card-head",
      {},
      h("h2", {}, "Steps"),
      h(
        "p.hint",
        { id: "steps-hint" },
        "Drag a job by its handle, or press Shift with ↑ or ↓. Pick a step to plan again from there.",
      ),
    ),
    firstLoad,
    h(
      "div.steps-head",
      { "aria-hidden": "true" },
      ["", "Step", "Job", "Before it", "Slot, tool out → tool in"].map((text) => h("span", {}, text)),
    ),
    list,
  );
}

/** Puts the children of `parent` in the order of `elements`, touching only those that are out of place. */
function arrange(parent, elements) {
  elements.forEach((element, index) => {
    if (parent.children[index]?.nextSibling === element) parent.children[index].remove();
    if (parent.children[index] !== element) parent.insertBefore(element, parent.children[index] ?? null);
  });
}

const change = ({ slot, unload, load }) =>
  h("div.change", {}, h("span.slot", {}, slot), unload && h("span.out", {}, unload, " → "), h("span.in", {}, load));

function firstLoadBox(plan) {
  if (!plan.initial_load.length) return null;
  return h(
    "div.first-load",
    {},
    h("h3", {}, `First, load ${counted(plan.initial_load.length, "tool")} into empty slots`),
    h("div", {}, initialLoad(plan).map(change)),
  );
}
