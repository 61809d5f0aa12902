// The editor's list of the numbers that differ between students.
import { arrange, field, notes } from "./editor-fields.js";
import { element, t } from "./page.js";

/** Returns the list's element, and show, which takes the server's answer. changed is called after each change to form. */
export function variantList(form, changed) {
  const rows = new Map(); // by number
  const list = element("div");
  const typed = (form.variants ??= {});

  function showRow({ name, label, text }, isWhole) {
    if (!rows.has(name)) {
      rows.set(name, field(`variants.${name}`, label, "", (value) => {
        typed[name] = value;
        changed();
      }, { className: "range", spellcheck: false }));
    }
    const [caption, box] = rows.get(name).children;
    if (isWhole) caption.textContent = label;
    if (box !== document.activeElement) box.value = typed[name] ?? text;
    return rows.get(name);
  }

  // While the lab has a mistake, the server knows only some of its numbers: the others stay.
  function show({ ranges, parts }) {
    const listed = (ranges ?? []).map((range) => showRow(range, Boolean(parts)));
    const isInUse = [...list.children].some((row) => !listed.includes(row) && row.contains(document.activeElement));
    arrange(list, parts && !isInUse ? listed : [...new Set([...list.children, ...listed])]);
    const boxes = [...list.querySelectorAll("input")];
    const isChosen = boxes.some((box) => box.value && box.id !== "edit:variants.require");
    for (const box of boxes) box.placeholder = t(isChosen ? "edit-variants-fixed" : "edit-variants-auto");
  }

  const fields = element("details", { id: "edit-variants" }, element("summary", {}, t("edit-variants")), element("p", { className: "quiet" }, t("edit-variants-help")), list);
  return { node: element("div", {}, fields, notes("variants"), notes("require")), show };
}
