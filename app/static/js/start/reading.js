// Says how a table was read, and lets the planner have it read another way.

import { button, field, h } from "../dom.js";
import { LAYOUTS } from "./layouts.js";

export function readingChooser(parsed, onChoice) {
  if (!LAYOUTS.has(parsed.layout)) return null; // JSON and the benchmark text read only one way
  const asOptions = (values) => values.map((value) => [value, value]);
  const questions = [
    ["sheet", "Sheet", asOptions(parsed.sheets)],
    ["layout", "Layout", [...LAYOUTS].map(([layout, { name }]) => [layout, name])],
    ["job_column", "Column of the jobs", asOptions(parsed.columns)],
    ["tool_column", "Column of the tools", asOptions(parsed.columns)],
  ].filter(([name, , options]) => parsed[name] !== null && options.length > 1);

  const selects = new Map();
  const fields = questions.map(([name, label, options]) => {
    const choices = options.map(([value, text]) => h("option", { value, selected: value === parsed[name] }, text));
    selects.set(name, h("select", {}, choices));
    return field(label, selects.get(name));
  });

  // What was found in one sheet or layout says nothing of another, so it is not sent along.
  function readAgain() {
    const isChanged = (name) => selects.has(name) && selects.get(name).value !== parsed[name];
    const holds = (name) => name === "sheet" || !(isChanged("sheet") || isChanged("layout"));
    const sent = [...selects].filter(([name]) => isChanged(name) || holds(name));
    onChoice(Object.fromEntries(sent.map(([name, select]) => [name, select.value])));
  }

  const sheet = parsed.sheets.length > 1 ? `Sheet “${parsed.sheet}” read` : "Read";
  return h(
    "details.read-as",
    {},
    h("summary", {}, `${sheet} as ${LAYOUTS.get(parsed.layout).name.toLowerCase()}. `, h("u", {}, "Not right?")),
    h("div", {}, fields, button("", readAgain, "Read it again")),
  );
}
