// Jobs that came in after the plan was made.

import { button, field, h } from "../dom.js";
import { icon } from "../icons.js";
import { toolListEditor } from "./list-editor.js";

export function rushEditor(tools) {
  const orders = new Set();
  const addButton = button("", addOrder, icon("plus"), "Add a rush order");
  const footer = h("div.actions", {}, addButton);

  function addOrder() {
    const id = h("input", { required: true, autocomplete: "off" });
    const needs = toolListEditor({ title: "Tools it needs", tools });
    const urgent = h("input", { type: "checkbox", checked: true });
    const read = () => ({ id: id.value.trim(), tools: needs.value(), urgent: urgent.checked });
    const remove = () => (orders.delete(read), box.remove(), addButton.focus());
    const box = h(
      "div.rush.stack.tight",
      {},
      field("Rush order's name", id),
      needs.element,
      h(
        "div.actions.apart",
        {},
        h("label.check", {}, urgent, "Run it as soon as possible"),
        button(".quiet", remove, "Remove"),
      ),
    );
    orders.add(read);
    footer.before(box);
    id.focus();
  }

  return {
    element: h("div.stack.tight", {}, footer),
    value() {
      const all = [...orders].map((read) => read());
      const bare = all.find((order) => !order.tools);
      if (bare) throw new Error(`Rush order ${bare.id} has no tools yet.`);
      return all;
    },
  };
}
