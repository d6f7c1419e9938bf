// A list that the planner adds to and removes from.

import { button, fill, h } from "../dom.js";
import { icon } from "../icons.js";
import { pastedCells } from "./tool-names.js";

/** `take()` empties the `controls` and returns the item that they held, or `null`. */
export function listEditor({ title, hint, initial, controls, take, describe = (item) => item }) {
  const items = new Map((initial ?? []).map((item) => [JSON.stringify(item), item]));
  const chips = h("ul.chips");
  const addButton = button("", () => add(take()), "Add");
  addButton.ariaLabel = `Add to ${title.toLowerCase()}`;

  function chip([key, item]) {
    const remove = button(".quiet", () => (items.delete(key), changed(), addButton.focus()), icon("close"));
    remove.ariaLabel = `Remove ${describe(item)}`;
    return h("li", {}, h("span", {}, describe(item)), remove);
  }

  function changed() {
    fill(chips, [...items].map(chip));
    chips.dispatchEvent(new Event("change", { bubbles: true }));
  }

  function add(item) {
    if (item === null) return;
    items.set(JSON.stringify(item), item);
    changed();
  }

  function onkeydown(event) {
    if (event.key !== "Enter" || !event.target.matches("input")) return;
    event.preventDefault();
    add(take());
  }

  changed();
  return {
    element: h(
      "fieldset",
      {},
      h("legend", {}, title),
      hint && h("p.hint", {}, hint),
      chips,
      h("div.adder", { onkeydown }, controls, addButton),
    ),
    add,
    size: () => items.size,
    /** Includes an item that was chosen but not yet added, since the planner surely meant it. */
    value() {
      add(take());
      return items.size ? [...items.values()] : undefined;
    },
  };
}

export function toolListEditor({ title, hint, initial, tools }) {
  const input = tools.input({
    "aria-label": title,
    placeholder: "Type or pick a tool",
    onpaste(event) {
      const cells = pastedCells(event);
      if (cells.length < 2) return;
      event.preventDefault();
      for (const cell of cells) editor.add(tools.resolve(cell));
    },
  });
  function take() {
    const tool = tools.resolve(input.value);
    input.value = "";
    return tool;
  }
  const describe = (tool) => (tools.has(tool) ? tool : `${tool} (new)`);
  const editor = listEditor({ title, hint, initial, controls: input, take, describe });
  return editor;
}
