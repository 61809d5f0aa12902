// The editor's list of questions: untick one, change its points, reword it, add one.
// The server lists them anew at each change; a row is kept while its question is, so that typing is never interrupted.
import { action, arrange, control, field, notes, tick } from "./editor-fields.js";
import { passageField } from "./editor-passage.js";
import { element, number, t } from "./page.js";

/** Returns the list's element, and show, which takes the server's answer. changed is called after each change to form. */
export function questionList(form, changed) {
  const rows = new Map(); // by question
  const groups = new Map(); // by part
  let listed = [];
  let inserts = [];
  let toFocus = "";

  const find = (id) => form.questions.find((change) => change.id === id);
  const changeOf = (id) => find(id) ?? form.questions[form.questions.push({ id }) - 1];
  const update = (work) => (value) => {
    work(value);
    changed();
  };

  const rounded = tick("rounded", t("edit-rounded"), false, update((checked) => (checked ? (form.rounded = true) : keepPoints())));
  const total = element("p", { id: "edit-total", className: "chosen" });
  const parts = element("div", { id: "edit-parts" }, element("p", { className: "quiet" }, t("edit-questions-wait")));
  rounded.hidden = true;

  /** Stops sharing 20 points out, and leaves each question those it has: changing one must not move the others. */
  function keepPoints() {
    for (const question of listed) {
      if (question.points !== "0") changeOf(question.id).points = question.points;
      for (const { criterion, points } of question.marks) form.marks[criterion] = points;
    }
    form.rounded = rounded.control.checked = false;
  }

  const pointsField = (name, label, write) => field(name, label, "", update((text) => {
    if (rounded.control.checked) keepPoints();
    write(text);
  }), { className: "points", inputMode: "decimal" });

  function buildRow({ id, marks, step }) {
    const name = `questions.${id}`;
    const isNew = id.startsWith("new.");
    const [label, printed] = [element("b"), element("span")];
    const passages = ["text", "answer"].map((key) => ({ key, ...passageField(`${name}.${key}`, t(`edit-${key}`), update((text) => (changeOf(id)[key] = text))) }));
    const undo = action(t(isNew ? "edit-remove" : "edit-restore"), update(() => {
      if (isNew) node.closest(".part").lastChild.focus();
      if (isNew) form.questions = form.questions.filter((change) => change.id !== id);
      else Object.assign(changeOf(id), { text: null, answer: null });
    }));
    const node = element("div", { className: step ? "question step" : "question" },
      tick(`${name}.ticked`, element("span", {}, label, " ", printed), true, update((checked) => (changeOf(id).skipped = !checked))),
      notes(name),
      element("div", { className: "line" },
        pointsField(`${name}.points`, t("edit-points"), (text) => (changeOf(id).points = text)),
        ...marks.map(({ criterion, name: called }) => pointsField(`${name}.marks.${criterion}`, t("edit-marks", called), (text) => (form.marks[criterion] = text)))),
      element("details", { open: isNew }, element("summary", {}, t("edit-reword")), ...passages.map((passage) => passage.node), element("p", { className: "quiet" }, t("edit-markup")), undo));
    const fill = (key, value) => {
      const box = node.querySelector(`[id="${CSS.escape(`edit:${name}.${key}`)}"]`);
      if (box !== document.activeElement) box.value = value;
    };
    return {
      node,
      criteria: marks.map(({ criterion }) => criterion).join(),
      show(question) {
        const change = find(id) ?? {};
        label.textContent = question.label;
        printed.textContent = question.printed || t(isNew ? "edit-new-question" : "edit-text");
        node.classList.toggle("left-out", !question.label);
        node.querySelector("[type=checkbox]").checked = !(change.skipped ?? question.skipped);
        for (const { key, show } of passages) show(change[key] ?? question[key], question[`${key}Pieces`], inserts);
        fill("points", question.points);
        for (const { criterion, points } of question.marks) fill(`marks.${criterion}`, points);
      },
    };
  }

  function buildGroup(rank) {
    const add = action(t("edit-add-question"), update(() => {
      const id = `new.${1 + Math.max(0, ...form.questions.map((change) => Number(change.id.match(/^new\.(\d+)/)?.[1] ?? 0)))}`;
      form.questions.push({ id, part: rank, points: "1" });
      toFocus = `questions.${id}.text`;
    }), { className: "link add" });
    const title = field(`titles.${rank}`, t("edit-part-title"), "", update((text) => ((form.titles ??= {})[rank] = text)), { className: "title" });
    return element("div", { className: "part" }, title, element("div"), add);
  }

  function showRow(question) {
    if (rows.get(question.id)?.criteria !== question.marks.map(({ criterion }) => criterion).join()) rows.set(question.id, buildRow(question));
    rows.get(question.id).show(question);
    return rows.get(question.id).node;
  }

  function show(reply) {
    parts.classList.toggle("stale", !reply.parts && listed.length > 0);
    if (!reply.parts) return;
    listed = reply.parts.flatMap((part) => part.questions);
    inserts = reply.inserts;
    rounded.hidden = false;
    rounded.control.checked = form.rounded ?? reply.rounded;
    const isTwenty = Math.abs(reply.workbook + reply.written - 20) < 1e-6;
    total.className = isTwenty ? "chosen" : "warning";
    total.textContent = t(isTwenty ? "edit-total" : "edit-total-other", number(reply.workbook + reply.written), number(reply.workbook), number(reply.written));
    arrange(parts, reply.parts.map((part) => {
      if (!groups.has(part.rank)) groups.set(part.rank, buildGroup(part.rank));
      const [title, list, add] = groups.get(part.rank).children;
      const box = title.querySelector("input");
      if (box !== document.activeElement) box.value = form.titles?.[part.rank] || part.title;
      title.hidden = part.rank === 0;
      add.hidden = !part.open;
      arrange(list, part.questions.map(showRow));
      return groups.get(part.rank);
    }));
    if (!control(toFocus)) return;
    control(toFocus).focus();
    toFocus = "";
  }

  return { node: element("fieldset", {}, element("legend", {}, t("edit-questions")), rounded, total, notes("questions"), parts), show };
}
