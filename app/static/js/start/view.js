// From a file to the form: reads it, and lets the planner settle what the reader could not.

import { parseFile } from "../api.js";
import { button, fill, h, pageHead } from "../dom.js";
import { busy, errorNotice, notice } from "../notice.js";
import { setupForm } from "../setup/form.js";
import { readingChooser } from "./reading.js";
import { sourcePicker } from "./source.js";

export function showStart(root, signal) {
  const outcome = h("div", { tabindex: -1 });
  const picker = sourcePicker(read, outcome, signal);
  let latest = null;

  function showPicker(...message) {
    document.title = "New plan · toolswitch";
    fill(outcome, message);
    if (!picker.isConnected) fill(root, picker);
    if (message.length) outcome.focus();
  }

  /**
   * `source` has a `file`, a `name` for the plan, the form `fields` that have been settled so far,
   * and, if they come from a choice, the `previous` source.
   */
  async function read(source) {
    latest = source;
    showPicker(busy(`Reading ${source.file.name}…`));
    try {
      const parsed = await parseFile(source.file, source.fields, signal);
      if (latest === source) showUnderstood(source, parsed);
    } catch (error) {
      if (latest === source && !signal.aborted) showPicker(refusal(source, error));
    }
  }

  const readWith = (source, fields) => read({ ...source, fields, previous: source });

  function refusal(source, error) {
    const choices = error.problem?.choices ?? [];
    const back = source.previous && button(".quiet", () => read(source.previous), "Take back my choice");
    if (!choices.length) {
      return errorNotice(`${source.file.name} could not be read`, error, back && h("div.actions", {}, back));
    }
    const buttons = choices.map(({ field, value, label }) =>
      button("", () => readWith(source, { ...source.fields, [field]: value }), label),
    );
    const title = `${source.file.name} can be read in more than one way. Which is right?`;
    return notice("warning", title, h("div.actions", {}, buttons, back), h("p.hint", {}, error.message));
  }

  function showUnderstood(source, parsed) {
    const another = button("", () => showPicker(), "Use another file");
    fill(
      root,
      pageHead("Check the jobs, then plan", source.file.name, another),
      setupForm(parsed.instance, {
        signal,
        name: source.name,
        warnings: parsed.warnings,
        origin: readingChooser({ ...parsed, encoding: source.fields.encoding ?? "" }, (fields) =>
          readWith(source, { capacity: source.fields.capacity, ...fields }),
        ),
      }),
    );
    scrollTo(0, 0);
    root.querySelector("[name=capacity]").focus({ preventScroll: true });
  }

  showPicker();
}
