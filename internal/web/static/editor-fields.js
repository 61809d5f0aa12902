// The editor's form: its fields, bound to a Form of internal/lab/editor, and the notes under them.
import { $, element, t } from "./page.js";

const LISTS = { rules: 4, parameters: 24, columns: 8, answers: 8 }; // the most rows that a lab may have

export const blankRow = () => ({ origin: "", formula: "", name: "", unit: "", initial: "", equilibrium: "" });

/** The control of the field that the server calls name, if the form shows it. */
export const control = (name) => $(`edit:${name}`);

/** A labelled control, with a place for its notes. */
export function field(name, label, value, onInput, { tag = "input", className = "", ...properties } = {}) {
  const box = element(tag, { id: `edit:${name}`, value, autocomplete: "off", oninput: () => onInput(box.value), ...properties });
  box.setAttribute("aria-describedby", `notes:${name}`);
  return element("div", { className: `entry ${className}` }, element("label", { htmlFor: box.id }, label), box, notes(name));
}

export const notes = (name) => element("div", { className: "notes", id: `notes:${name}`, ariaLive: "polite" });

export const action = (label, onclick, properties = {}) => element("button", { type: "button", className: "link", onclick, ...properties }, label);

export function tick(name, label, checked, onChange) {
  const box = element("input", { type: "checkbox", id: `edit:${name}`, checked, onchange: () => onChange(box.checked) });
  return element("label", { className: "tick" }, box, label);
}

/** As replaceChildren, without moving a child that stays, which would lose the focus. */
export function arrange(parent, children) {
  for (const child of [...parent.children]) if (!children.includes(child)) child.remove();
  children.forEach((child, rank) => parent.children[rank] === child || parent.insertBefore(child, parent.children[rank] ?? null));
}

const line = (...entries) => element("div", { className: "line" }, ...entries);

/** Builds the fields of the model, around the element intro. changed is called after each change to form. */
export function modelFields(form, changed, intro) {
  const bound = (object, key, name, label, properties) => field(name, t(`edit-${label}`), object[key], (text) => {
    object[key] = text;
    showScheme();
    changed();
  }, properties);
  const plain = (key, properties) => bound(form, key, key, key, properties);

  function rows(list, ...after) {
    const box = element("div");
    const add = action(t(`edit-${list}-add`), () => {
      form[list].push(blankRow());
      build();
      control(`${list}.${form[list].length - 1}.formula`).focus();
    }, { id: `edit-add-${list}` });
    const row = (own, rank) => {
      const part = (key, label, properties) => bound(own, key, `${list}.${rank}.${key}`, label, properties);
      const remove = action(t("edit-remove"), () => {
        form[list].splice(rank, 1);
        build();
        add.focus();
        changed();
      }, { hidden: list === "rules" && form.rules.length === 1, ariaLabel: `${t("edit-remove")} (${t(`edit-${list}`)}, ${rank + 1})` });
      const formula = part("formula", `${list}-formula`, { className: "formula", spellcheck: false, autocapitalize: "off" });
      if (list === "parameters") return element("div", { className: "definition" }, line(formula, part("name", "name", { className: "wide" }), remove));
      return element("div", { className: "definition" },
        line(formula, ...(list === "rules" ? [part("initial", "initial", { spellcheck: false })] : [])),
        line(part("name", "name", { className: "wide" }), part("unit", "unit"), remove),
        ...(list === "rules" && form.rules.some((rule) => rule.equilibrium) ? [part("equilibrium", "equilibrium", { spellcheck: false })] : []));
    };
    function build() {
      box.replaceChildren(...form[list].map(row));
      add.hidden = form[list].length >= LISTS[list];
    }
    build();
    return element("fieldset", {}, element("legend", {}, t(`edit-${list}`)), element("p", { className: "quiet" }, t(`edit-${list}-help`)), box, add, ...after);
  }

  const [step, method] = [plain("h", { inputMode: "decimal" }), plain("method", { tag: "select" })];
  method.querySelector("select").append(...["euler", "rk4"].map((value) => element("option", { value, selected: value === form.method }, t(`edit-${value}`))));
  function showScheme() {
    step.hidden = method.hidden = !form.rules.some(({ formula }) => /^[^=]*(['’′]|\/\s*dt)/.test(formula));
  }
  showScheme();

  if (form.rules.length === 0) form.rules.push(blankRow());
  return [
    plain("title"),
    rows("rules", line(plain("first", { inputMode: "numeric", placeholder: "0" }), plain("steps", { inputMode: "numeric" }), step, method)),
    rows("parameters"),
    rows("columns"),
    rows("answers"),
    intro,
    element("details", {}, element("summary", {}, t("edit-more")),
      line(plain("level", { className: "wide" }), plain("duration")),
      line(plain("timeLabel"), plain("timeUnit"), plain("timeStart")),
      tick("populations", t("edit-populations"), form.populations, (checked) => {
        form.populations = checked;
        changed();
      })),
  ];
}
