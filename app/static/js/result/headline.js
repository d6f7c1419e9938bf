// How many switches the order saves, and how good it is known to be.

import { fill, h } from "../dom.js";
import { number, saving, switches } from "../format.js";
import { badge } from "../status.js";

/** "412 → 298 switches, 28% fewer", in parts that can be styled. */
export function headlineText({ plan, result: { baseline_switches: baseline } }) {
  const count = h("strong", {}, switches(plan.switches));
  if (baseline === null) return [count];
  const tone = plan.switches < baseline ? ".saving" : "";
  return [`${number(baseline)} → `, count, ", ", h(`span${tone}`, {}, saving(baseline, plan.switches))];
}

export function againstSolver({ plan, result }) {
  const extra = plan.switches - result.switches;
  return extra
    ? `${number(Math.abs(extra))} ${extra > 0 ? "more" : "fewer"} than the solver's order`
    : "as many as the solver's order";
}

export const isOptimal = ({ plan, result }) => plan.switches === result.lower_bound;

function verdict(order) {
  const { result } = order;
  const proof = isOptimal(order)
    ? [badge("Proved optimal", "check", "good"), "No order has fewer switches."]
    : [
        badge("Not proved optimal", "info", "neutral"),
        result.stop_reason === "cancelled" ? "The best found before the stop." : "The best that the search found.",
      ];
  if (!order.isAdjusted) return proof;
  return [badge("Adjusted", "grip", "caution"), proof[0], `Your order has ${againstSolver(order)}.`];
}

function bars({ plan, result, isAdjusted }) {
  const entries = [
    ["Submitted order", result.baseline_switches, "submitted"],
    isAdjusted && ["Solver's order", result.switches, "submitted"],
    [isAdjusted ? "Your order" : "This plan", plan.switches, "planned"],
    ["Lower bound", result.lower_bound, "bound"],
  ].filter((entry) => entry && entry[1] !== null);
  const most = Math.max(1, ...entries.map(([, count]) => count));
  const bar = ([label, count, kind]) => {
    const length = h(`span.${kind}`);
    length.style.width = `${(100 * count) / most}%`;
    return [h("dt", {}, label), h("dd", {}, h("span.track", {}, length), h("b", {}, number(count)))];
  };
  const title = "The lower bound is a count that no order can beat. It may be out of reach.";
  return h("dl.bars", { title }, entries.map(bar));
}

export function headline(order) {
  const element = h("section.card.headline");
  const noBaseline = "The submitted order breaks a constraint, so there is nothing to compare with.";
  const draw = () =>
    fill(
      element,
      h(
        "div.stack.tight",
        {},
        h("h2", {}, headlineText(order)),
        h("p.verdict", {}, verdict(order)),
        order.result.baseline_switches === null && h("p.hint", {}, noBaseline),
      ),
      bars(order),
    );
  order.on("plan", draw);
  return draw();
}
