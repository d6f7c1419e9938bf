// From a file to the form: reads it, and lets the planner settle what the reader could not.

import { parseFile } from "../api.js";
import { button, fill, h, pageHead } from "../dom.js";
import { busy, errorNotice, notice } from "../notice.js";
import { setupForm } from "../setup/form.js";
import { readingChooser } from "./reading.js";
import { sourcePicker } from "./source.js";

/** The form fields that hold whichever sheet, layout or columns are read. */
const lasting = ({ capacity, encoding }) => ({ capacity, encoding });

export function showStart(root, signal) {
  const outcome = h("div.outcome", { tabindex: -1 });
  const picker = sourcePicker(read, outcome, signal);
  let latest = null;

  function showPicker(...message) {
    document.title = "New plan · toolswitch";
    fill(outcome, message);
    if (!picker.isConnected) fill(root, picker);
    if (message.length) outcome.focus();
  }

  /** `source` has a `file`, a `name` for the plan, and the form `fields` that have been settled so far. */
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

  const readWith = (source, fields) => read({ ...source, fields: { ...source.fields, ...fields } });

  function refusal(source, error) {
    const choices = error.problem?.choices ?? [];
    if (!choices.length) return errorNotice(`${source.file.name} could not be read`, error);
    const buttons = choices.map(({ field, value, label }) =>
      button("", () => readWith(source, { [field]: value }), label),
    );
    return notice("warning", `How should ${source.file.name} be read?`, error.message, h("div.actions", {}, buttons));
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
        origin: readingChooser(parsed, (fields) =>
          read({ ...source, fields: { ...lasting(source.fields), ...fields } }),
        ),
      }),
    );
    scrollTo(0, 0);
    root.querySelector("[name=capacity]").focus({ preventScroll: true });
  }

  showPicker();
}
