// The bar at the foot of the window: the selected job, what can be done with it, and the count after each move.

import { replanAddress } from "../addresses.js";
import { button, fill, h } from "../dom.js";
import { switches } from "../format.js";
import { icon } from "../icons.js";
import { againstSolver } from "./headline.js";

export function adjustBar(job, order) {
  const named = (label, control) => Object.assign(control, { ariaLabel: label, title: label });
  const name = h("strong.job-name");
  const step = h("input", { type: "number", min: 1, max: order.plan.sequence.length, required: true });
  const moveToStep = () => step.reportValidity() && order.moveTo(order.selected, step.valueAsNumber - 1);
  step.addEventListener("change", moveToStep);
  const replan = h("a.button", {}, icon("again"), "Plan again from here");
  const selection = h(
    "div.actions",
    {},
    name,
    named(
      "Move earlier",
      button("", () => order.moveBy(order.selected, -1), icon("left")),
    ),
    h("label", {}, "Step", step),
    named(
      "Move later",
      button("", () => order.moveBy(order.selected, 1), icon("right")),
    ),
    replan,
    named(
      "Clear the selection",
      button(".quiet", () => order.select(null), icon("close")),
    ),
  );
  const count = h("p.count", { role: "status" });
  const refusal = h("p.refusal", { role: "alert" });
  const revert = h(
    "div.actions",
    {},
    button("", () => order.undo(), icon("undo"), "Undo"),
    button("", () => order.reset(), "Reset"),
  );
  const bar = h(
    "section.adjust-bar",
    { "aria-label": "Adjust the order" },
    refusal,
    selection,
    h("div.actions", {}, count, revert),
  );

  function draw() {
    selection.hidden = order.selected === null;
    revert.hidden = !order.moves.length;
    bar.hidden = selection.hidden && revert.hidden;
    fill(name, order.selected);
    step.value = order.position + 1;
    replan.href = replanAddress(job.id, order.position, order.moves);
    fill(refusal, order.refusal && [icon("warning"), order.refusal]);
    fill(
      count,
      h("strong", {}, switches(order.plan.switches)),
      order.isAdjusted && h("small", {}, againstSolver(order)),
    );
  }

  order.on("plan select", draw);
  draw();
  return bar;
}
