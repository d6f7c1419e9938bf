// A finished job: the headline, the tooling chart, the steps, and the means to adjust them.

import { changeAddress, jobAddress } from "../addresses.js";
import { toolingChart } from "../chart/view.js";
import { button, fill, h } from "../dom.js";
import { icon } from "../icons.js";
import { jobHead } from "../job/head.js";
import { adjustBar } from "./adjust-bar.js";
import { downloadButtons } from "./downloads.js";
import { headline } from "./headline.js";
import { planAfter } from "./moves.js";
import { Order } from "./order.js";
import { printSheet } from "./print-sheet.js";
import { searchFacts } from "./search.js";
import { stepList } from "./steps.js";

export async function showResult(root, signal, { job, instance, moves, failure }) {
  const plan = await planAfter(moves, job.result, instance, signal);
  const order = new Order({ instance, result: job.result, moves, plan, signal });
  order.on("plan", () => signal.aborted || history.replaceState(null, "", jobAddress(job.id, order.moves)));

  const problem = h("div");
  const screen = h(
    "div.stack.screen-only",
    {},
    jobHead(
      job,
      h("a.button", { href: changeAddress(job.id) }, "Change settings"),
      downloadButtons(job, order, problem),
      button(".primary", () => print(), icon("print"), "Print set-up sheet"),
    ),
    problem,
    failure,
    headline(order),
    toolingChart(order, signal),
    stepList(order),
    searchFacts(job, signal),
    adjustBar(job, order),
  );
  fill(root, screen, printSheet(job, order, signal));
}
