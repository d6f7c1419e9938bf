// What is in the machine now, slot by slot.

import { button, fill, h } from "../dom.js";
import { counted } from "../format.js";
import { pastedCells } from "./tool-names.js";

// A slip of the finger in the capacity must not draw millions of boxes.
const MOST_EMPTY_SLOTS = 1024;

export function magazineEditor(initial, initialCapacity, tools) {
  let slots = [...initial];
  let capacity = initialCapacity;
  const grid = h("div.slots");
  const strangers = h("p.hint", { role: "status" });
  const value = () => Array.from(slots.slice(0, slots.findLastIndex(Boolean) + 1), (tool) => tool ?? null);

  function slotInput(slot) {
    const input = tools.input({
      value: slots[slot],
      placeholder: "empty",
      "aria-label": `Slot ${slot + 1}`,
      onchange: () => (slots[slot] = tools.resolve(input.value)),
      onkeydown(event) {
        if (event.key !== "Enter") return;
        event.preventDefault();
        focusSlot(slot + 1);
      },
      onpaste(event) {
        const cells = pastedCells(event);
        if (cells.length < 2) return;
        event.preventDefault();
        input.blur();
        cells.forEach((cell, offset) => (slots[slot + offset] = tools.resolve(cell)));
        replace(slots);
        focusSlot(slot);
      },
    });
    return h("label", {}, h("span", {}, slot + 1), input);
  }

  const focusSlot = (slot) => grid.querySelectorAll("input")[slot]?.focus();

  function draw() {
    const length = Math.max(Math.min(capacity || 0, MOST_EMPTY_SLOTS), value().length);
    const inputs = Array.from({ length }, (_, slot) => slotInput(slot));
    fill(grid, length ? inputs : h("p.hint", {}, "Give the number of slots first."));
  }

  function replace(newSlots) {
    slots = newSlots;
    draw();
    grid.dispatchEvent(new Event("change", { bubbles: true }));
  }

  function nameStrangers() {
    const unknown = slots.filter((tool) => tool && !tools.has(tool));
    fill(strangers, unknown.length > 0 && `No job needs ${unknown.join(", ")}. Check the spelling if one should.`);
  }

  draw();
  return {
    element: h(
      "div.stack.tight",
      { onchange: nameStrangers },
      h("p.hint", {}, "What is in the machine now. Type, or paste a column. Taking any of it out counts as a switch."),
      grid,
      strangers,
      h(
        "div.actions",
        {},
        button("", () => replace([]), "Empty all slots"),
      ),
    ),
    value: () => (value().length ? value() : undefined),
    summary: () => (value().length ? counted(slots.filter(Boolean).length, "tool") : "Empty"),
    resize(newCapacity) {
      capacity = newCapacity;
      draw();
    },
  };
}
