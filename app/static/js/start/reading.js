// Says how a table was read, and lets the planner have it read another way.

import { button, field, h } from "../dom.js";
import { LAYOUTS } from "./layouts.js";

const ENCODINGS = [
  ["", "As detected"],
  ["utf-8", "Unicode (UTF-8)"],
  ["windows-1252", "Western European"],
  ["cp850", "Western European, DOS"],
  ["mac-roman", "Western European, Mac"],
  ["windows-1250", "Central European"],
  ["cp852", "Central European, DOS"],
  ["windows-1257", "Baltic"],
  ["windows-1251", "Cyrillic"],
  ["windows-1253", "Greek"],
  ["windows-1254", "Turkish"],
  ["gb18030", "Chinese, simplified"],
  ["big5", "Chinese, traditional"],
  ["cp932", "Japanese"],
  ["cp949", "Korean"],
];

export function readingChooser(parsed, onChoice) {
  if (!LAYOUTS.has(parsed.layout)) return null; // JSON and the benchmark text read only one way
  const asOptions = (values) => values.map((value) => [value, value]);
  const questions = [
    ["sheet", "Sheet", asOptions(parsed.sheets)],
    ["layout", "Layout", [...LAYOUTS].map(([layout, { name }]) => [layout, name])],
    ["job_column", "Column of the jobs", asOptions(parsed.columns)],
    ["tool_column", "Column of the tools", asOptions(parsed.columns)],
    ["encoding", "Encoding", parsed.sheet === null ? ENCODINGS : []],
  ].filter(([name, , options]) => parsed[name] !== null && options.length > 1);

  const selects = new Map();
  const fields = questions.map(([name, label, options]) => {
    const choices = options.map(([value, text]) => h("option", { value, selected: value === parsed[name] }, text));
    selects.set(name, h("select", {}, choices));
    return field(label, selects.get(name));
  });

  // What was found in one sheet, layout or encoding says nothing of another, so it is not sent along.
  function readAgain() {
    const isChanged = (name) => selects.has(name) && selects.get(name).value !== parsed[name];
    const holds = (name) => ["sheet", "encoding"].includes(name) || !["sheet", "layout", "encoding"].some(isChanged);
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
