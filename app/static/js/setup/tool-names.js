// Matches typed text to the tools that the order book knows.

import { h, uniqueId } from "../dom.js";

const loosely = (text) => text.trim().toLowerCase();

export function toolNames(tools) {
  const known = new Set(tools);
  const byLooseName = new Map(tools.map((tool) => [loosely(tool), tool]));
  const suggestions = h(
    "datalist",
    { id: uniqueId() },
    [...known].map((tool) => h("option", { value: tool })),
  );
  return {
    suggestions,
    has: (tool) => known.has(tool),
    /** The tool that `text` names, whatever its case or outer spaces; a new tool if none; `null` for a blank. */
    resolve: (text) => (known.has(text) ? text : (byLooseName.get(loosely(text)) ?? (text.trim() || null))),
    input: (attributes) => h("input", { list: suggestions.id, autocomplete: "off", ...attributes }),
  };
}

/** The cells of a row or a column that was copied from a spreadsheet. */
export const pastedCells = (event) =>
  event.clipboardData
    .getData("text/plain")
    .replace(/\r?\n$/, "")
    .split(/\r?\n|\t/);
