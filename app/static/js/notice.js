// Messages in a box. Errors keep the API's own words.

import { h } from "./dom.js";
import { icon } from "./icons.js";

const ICONS = { error: "failed", warning: "warning", info: "info" };

export function notice(kind, title, ...body) {
  return h(
    `div.notice.${kind}`,
    { role: kind === "error" ? "alert" : "status" },
    icon(ICONS[kind]),
    h(
      "div",
      {},
      h("strong", {}, title),
      body.map((part) => (typeof part === "string" ? h("p", {}, part) : part)),
    ),
  );
}

export const bullets = (lines) =>
  h(
    "ul",
    {},
    lines.map((line) => h("li", {}, line)),
  );

export function errorNotice(title, error, ...more) {
  const faults = (error.problem?.errors ?? []).map((fault) => fault.detail);
  return notice("error", title, faults.length > 1 ? bullets(faults) : error.message, ...more);
}

export const busy = (text) => h("p.busy", { role: "status" }, icon("spinner"), text);
