// Permanent tools, jobs that run first, and jobs that must come before others.

import { h } from "../dom.js";
import { counted } from "../format.js";
import { listEditor, toolListEditor } from "./list-editor.js";

export function constraintsEditor(instance, jobs, tools) {
  const jobSelect = (label) =>
    h(
      "select",
      { "aria-label": label },
      ["Pick a job", ...jobs].map((job) => h("option", {}, job)),
    );

  // By position, since an option's value would lose an id's spaces.
  function takeJobs(...selects) {
    if (selects.some((select) => select.selectedIndex < 1)) return null;
    const chosen = selects.map((select) => jobs[select.selectedIndex - 1]);
    for (const select of selects) select.selectedIndex = 0;
    return chosen;
  }

  const [first, earlier, later] = ["Job to run first", "Earlier job", "Later job"].map(jobSelect);
  const editors = Object.entries({
    permanent_tools: toolListEditor({
      title: "Permanent tools",
      hint: "They hold a slot throughout: a probe, say.",
      initial: instance.permanent_tools,
      tools,
    }),
    fixed_start: listEditor({
      title: "Jobs that run first",
      hint: "Already released, and run in this order.",
      initial: instance.fixed_start,
      controls: first,
      take: () => takeJobs(first)?.[0] ?? null,
    }),
    precedences: listEditor({
      title: "Jobs that must come before others",
      initial: instance.precedences,
      controls: [earlier, "before", later],
      take: () => takeJobs(earlier, later),
      describe: ([before, after]) => `${before} before ${after}`,
    }),
  });
  return {
    element: h(
      "div.stack",
      {},
      editors.map(([, editor]) => editor.element),
    ),
    value: () => Object.fromEntries(editors.map(([name, editor]) => [name, editor.value()])),
    summary() {
      const count = editors.reduce((sum, [, editor]) => sum + editor.size(), 0);
      return count ? counted(count, "constraint") : "None";
    },
  };
}
