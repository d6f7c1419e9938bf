// The table layouts that the reader knows, in a planner's words.

import { h, row, table } from "../dom.js";

export const LAYOUTS = new Map([
  [
    "pairs",
    { name: "A row for each job and tool", sample: ["Job|Tool", "WO-1|Drill 8", "WO-1|Tap M10", "WO-2|Drill 8"] },
  ],
  [
    "lists",
    { name: "A row for each job, listing its tools", sample: ["Job|Tools", "WO-1|T1, T2", "WO-2|T1, T3", "WO-3|T2"] },
  ],
  [
    "jobs_in_rows",
    { name: "A grid with jobs down the side", sample: ["Job|T1|T2|T3", "WO-1|x|x|", "WO-2|x||x", "WO-3||x|"] },
  ],
  [
    "tools_in_rows",
    { name: "A grid with tools down the side", sample: ["Tool|WO-1|WO-2", "T1|x|x", "T2|x|", "T3||x"] },
  ],
]);

export function layoutSamples() {
  const figures = [...LAYOUTS.values()].map(({ name, sample }) => {
    const [headings, ...rows] = sample.map((line) => line.split("|"));
    return h(
      "figure",
      {},
      table(
        ".sample",
        headings,
        rows.map((cells) => row(...cells)),
      ),
      h("figcaption", {}, name),
    );
  });
  return h("section.layouts", {}, h("h2", {}, "Any of these layouts will do"), h("div", {}, figures));
}
