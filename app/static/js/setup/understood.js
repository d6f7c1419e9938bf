// What the service took the order book to be.

import { facts, h, row, table } from "../dom.js";
import { counted, number } from "../format.js";
import { largestJob, toolsOf } from "../instance.js";
import { bullets, notice } from "../notice.js";

const unbroken = (name) => name.replaceAll(" ", "\u00a0");

export function understood(needs, { warnings = [], origin }) {
  const [largest, itsTools] = largestJob(needs);
  const rows = [...needs].map(([job, tools]) => row(job, tools.length, tools.map(unbroken).join(" · ")));
  return h(
    "section.card.stack.understood",
    { "aria-label": "What was understood" },
    facts(".figures", [
      ["Jobs", number(needs.size)],
      ["Tools", number(toolsOf(needs).length)],
      ["Largest job", counted(itsTools.length, "tool"), largest],
    ]),
    origin,
    warnings.length > 0 && notice("warning", counted(warnings.length, "thing") + " to check", bullets(warnings)),
    h(
      "div.job-list",
      { tabindex: 0, role: "group", "aria-label": "The jobs, in their present order" },
      table("", ["Job", "Needs", "Tools"], rows),
    ),
  );
}
