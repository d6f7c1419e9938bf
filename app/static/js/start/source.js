// The three ways in: a file, pasted cells, or the example.

import { button, field, fill, h } from "../dom.js";
import { icon } from "../icons.js";
import { errorNotice } from "../notice.js";
import { layoutSamples } from "./layouts.js";

const PASTED = "Pasted cells";
const EXAMPLE = { address: "static/example.csv", name: "Example: machining centre, week 14", capacity: 20 };

export function sourcePicker(onSource, outcome, signal) {
  const takeFile = (file) => onSource({ file, name: file.name.replace(/\.\w+$/, ""), fields: {} });
  const takeCells = (text) => onSource({ file: new File([text], PASTED), name: PASTED, fields: {} });

  async function takeExample() {
    try {
      const file = new File([await (await fetch(EXAMPLE.address)).blob()], "example.csv");
      onSource({ file, name: EXAMPLE.name, fields: { capacity: EXAMPLE.capacity } });
    } catch (error) {
      fill(outcome, errorNotice("The example could not be loaded", error));
    }
  }

  const chooser = h("input", {
    type: "file",
    hidden: true,
    onchange() {
      if (chooser.files.length) takeFile(chooser.files[0]);
      chooser.value = ""; // so that the same file, once mended, can be chosen again
    },
  });
  const dropZone = h(
    "div.drop-zone",
    {},
    icon("upload"),
    h("h2", {}, "Drop your job list here"),
    h("p.hint", {}, "Excel, OpenDocument, CSV, text or JSON, just as your system exports it"),
    button(".primary.large", () => chooser.click(), "Choose a file"),
    chooser,
  );
  const cells = h("textarea", { rows: 3, required: true, wrap: "off", placeholder: "Copy them with their headings" });
  const pasteForm = h(
    "form.card.stack.tight",
    { onsubmit: (event) => (event.preventDefault(), takeCells(cells.value)) },
    field("Or paste cells from a spreadsheet", cells),
    h("div.actions", {}, h("button", {}, "Read the cells")),
  );
  const example = h(
    "div.card.stack.tight",
    {},
    h("div", {}, h("h3", {}, "No file at hand?"), h("p.hint", {}, "A made-up week of 40 jobs on a machining centre.")),
    h(
      "div.actions",
      {},
      button("", takeExample, "Try the example"),
      h("a", { href: EXAMPLE.address, download: true }, "Save it as CSV"),
    ),
  );
  const picker = h(
    "div.start.stack",
    {},
    h(
      "div.welcome",
      {},
      h("h1", {}, "The same jobs, with fewer tool switches"),
      h("p", {}, "Bring your jobs and the tools they need. Get the order to run them in, and a set-up sheet to print."),
    ),
    outcome,
    h("div.ways-in", {}, dropZone, pasteForm, example),
    layoutSamples(),
  );

  const listen = (type, listener) => addEventListener(type, listener, { signal });
  listen("dragover", () => dropZone.classList.add("over"));
  listen("dragleave", () => dropZone.classList.remove("over"));
  listen("drop", ({ dataTransfer }) => {
    dropZone.classList.remove("over");
    if (dataTransfer.files.length) takeFile(dataTransfer.files[0]);
  });
  listen("paste", ({ clipboardData, target }) => {
    if (!picker.isConnected || target.closest?.("input, textarea")) return;
    // Excel puts a picture of the cells beside their text, so text comes first.
    const text = clipboardData.getData("text/plain");
    if (text.trim()) takeCells(text);
    else if (clipboardData.files.length) takeFile(clipboardData.files[0]);
  });
  return picker;
}
