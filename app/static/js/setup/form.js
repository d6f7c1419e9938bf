// The order book beside the machine's settings. Submitting it starts the search.

import { jobAddress } from "../addresses.js";
import { submitJob } from "../api.js";
import { field, fill, h } from "../dom.js";
import { counted } from "../format.js";
import { largestJob, toolsByJob, toolsOf, withRushOrders } from "../instance.js";
import { errorNotice } from "../notice.js";
import { constraintsEditor } from "./constraints.js";
import { effortEditor } from "./effort.js";
import { magazineEditor } from "./magazine.js";
import { rushEditor } from "./rush.js";
import { toolNames } from "./tool-names.js";
import { understood } from "./understood.js";

/** Each editor is `{element, value(), summary()}`, and tells of a change by a bubbling `change` event. */
export function setupForm(instance, { signal, name, offerRush = false, warnings, origin }) {
  const needs = toolsByJob(instance);
  const inMachine = [...(instance.initial_magazine ?? []), ...(instance.permanent_tools ?? [])].filter(Boolean);
  const tools = toolNames([...toolsOf(needs), ...inMachine]);

  const nameInput = h("input", { value: name.slice(0, 200), maxlength: 200 });
  const capacity = h("input.capacity", {
    name: "capacity",
    type: "number",
    min: 1,
    required: true,
    value: instance.capacity,
    oninput: () => magazine.resize(capacity.valueAsNumber),
  });
  const magazine = magazineEditor(instance.initial_magazine ?? [], capacity.valueAsNumber, tools);
  const constraints = constraintsEditor(instance, [...needs.keys()], tools);
  const effort = effortEditor();
  const rush = offerRush ? rushEditor(tools) : null;
  const problem = h("div", { tabindex: -1 });
  const submit = h("button.primary.large", {}, "Find the best order");

  async function onsubmit(event) {
    event.preventDefault();
    submit.disabled = true;
    try {
      const machine = { capacity: capacity.valueAsNumber, initial_magazine: magazine.value(), ...constraints.value() };
      const job = await submitJob({
        name: nameInput.value.trim() || undefined,
        instance: withRushOrders({ ...instance, ...machine }, rush?.value() ?? []),
        options: effort.value(),
      });
      if (!signal.aborted) location.hash = jobAddress(job.id);
    } catch (error) {
      fill(problem, errorNotice("The search could not start", error)).focus();
    } finally {
      submit.disabled = false;
    }
  }

  const least = counted(largestJob(needs)[1].length, "tool");
  const form = h(
    "form.card.stack",
    { onsubmit, "aria-label": "Settings" },
    field("Slots in the magazine", capacity, `How many tools the machine holds. The largest job needs ${least}.`),
    field("Name of this plan", nameInput),
    rush?.element,
    h("div", {}, fold("Effort", effort), fold("Current magazine", magazine), fold("Constraints", constraints)),
    problem,
    submit,
    tools.suggestions,
  );
  return h("div.setup", {}, understood(needs, { warnings, origin }), form);
}

function fold(title, editor) {
  const summary = h("span.hint", {}, editor.summary());
  const details = h(
    "details.fold",
    { onchange: () => fill(summary, editor.summary()) },
    h("summary", {}, h("span", {}, title), summary),
    editor.element,
  );
  // The browser cannot point at a wrong value that is folded away.
  details.addEventListener("invalid", () => (details.open = true), { capture: true });
  return details;
}
