// The set-up sheet on paper. It is built only when the page is printed, from the order that is on screen.

import { fill, h, table } from "../dom.js";
import { counted, moment, planName } from "../format.js";
import { initialLoad, switchesAt } from "./changes.js";
import { headlineText, isOptimal } from "./headline.js";

export function printSheet(job, order, signal) {
  const sheet = h("article.print-sheet");
  const build = () =>
    fill(sheet, heading(job, order), startingMagazine(order), h("h2", {}, "Steps"), stepTable(order.plan));
  addEventListener("beforeprint", build, { signal });
  matchMedia("print").addEventListener("change", (event) => event.matches && build(), { signal });
  return sheet;
}

function heading(job, order) {
  const notes = [
    counted(order.plan.steps.length, "job"),
    counted(order.instance.capacity, "slot"),
    order.isAdjusted && "adjusted by hand",
    isOptimal(order) && "proved optimal",
    `planned ${moment(job.created_at)}`,
  ];
  return h(
    "header",
    {},
    h("p", {}, "Set-up sheet"),
    h("h1", {}, planName(job)),
    h(
      "p",
      {},
      headlineText(order),
      notes.filter(Boolean).map((note) => ` · ${note}`),
    ),
  );
}

const tickBox = () => h("span.tick-box");

function startingMagazine({ instance, plan }) {
  const line = (slot, tool) => tool && h("li", {}, tickBox(), h("b", {}, slot), tool);
  const section = (title, lines) => lines.some(Boolean) && [h("h2", {}, title), h("ul", {}, lines)];
  const present = (instance.initial_magazine ?? []).map((tool, index) => line(index + 1, tool));
  const toLoad = initialLoad(plan).map(({ slot, load }) => line(slot, load));
  return [section("Check that these are in the magazine", present), section("First, load these slots", toLoad)];
}

function stepTable(plan) {
  const sheet = table("", ["Step", "Job", "Slot", "Take out", "Put in", "Done"], []);
  // A body for each step lets the browser keep that step on one page.
  const bodies = plan.steps.map((step, position) => {
    const changes = switchesAt(step).map(({ slot, unload, load }) =>
      [slot, unload, load].map((text) => h("td", {}, text)),
    );
    const lines = changes.length ? changes : [[h("td"), h("td.none", { colspan: 2 }, "No switch")]];
    const lead = [position + 1, step.job].map((text) => h("th", { scope: "rowgroup", rowspan: lines.length }, text));
    return h(
      "tbody",
      {},
      lines.map((cells, index) => h("tr", {}, index === 0 && lead, cells, h("td", {}, tickBox()))),
    );
  });
  return fill(sheet, sheet.tHead, bodies);
}
