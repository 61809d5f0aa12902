// Writing a lab on the page. The draft is a lab file and a form over it; the server writes one into the other.
import { call } from "./api.js";
import { benchState, choose, currentLab } from "./bench.js";
import { action, control, field, modelFields } from "./editor-fields.js";
import { passageField } from "./editor-passage.js";
import { questionList } from "./editor-questions.js";
import { variantList } from "./editor-variants.js";
import { blobOf, hold, openBatch, receive } from "./files.js";
import { $, drawing, element, figure, latest, page, paragraphs, save, t } from "./page.js";
import { recall, recallLarge, remember, rememberLarge } from "./session.js";

const PAUSE = 200; // ms without typing before the preview follows
const REST = 1500; // ms without a change before a class is drawn, which takes longer
const ENOUGH = 2 << 20; // bytes: no lab file is that long

/**
 * @typedef {object} Draft
 * @property {string} source the file that it started from
 * @property {?object} form null while that file is not TOML
 * @property {string} path the name of that file, if it was the teacher's
 * @property {boolean} unsaved
 */

/** @type {?Draft} */
let draft = null;
let shown = null; // the server's last answer
let lists = []; // the parts of the form that follow the server's answer
let typedFile = null; // the file's text, from when it is typed in until the form is read from it
const openedByLink = location.hash.startsWith("#lab=");
let timer = 0;
let drawTimer = 0;
let running = Promise.resolve();

function keep() {
  rememberLarge("draft", draft);
  remember("editing", !$("editor").hidden);
  $("edit-resume").hidden = !draft;
}

function changed() {
  draft.unsaved = true;
  $("edit-status").replaceChildren();
  clearTimeout(timer);
  clearTimeout(drawTimer);
  timer = setTimeout(refresh, PAUSE);
}

function fileForm(text) {
  const form = new FormData();
  form.append("file", new Blob([text]), "tp.toml");
  return form;
}

/** Takes from the server's form the symbols, and what it rewrote for those that were renamed. The fields hold on to the objects. */
function follow(form, followed) {
  Object.assign(form, { former: followed.former, intro: followed.intro });
  for (const list of ["rules", "parameters", "columns"]) form[list].forEach((row, rank) => Object.assign(row, followed[list][rank]));
  form.questions.forEach((change, rank) => Object.assign(change, followed.questions[rank]));
  for (const name of Object.keys(form.variants)) delete form.variants[name];
  Object.assign(form.variants, followed.variants);
  form.rules.forEach(({ initial }, rank) => {
    const box = control(`rules.${rank}.initial`);
    if (box.value !== initial) box.value = initial;
  });
  keep();
}

const update = latest(async () => {
  try {
    if (typedFile !== null) {
      const text = typedFile;
      Object.assign(draft, (await call("draft", fileForm(text))).result);
      if (typedFile === text) typedFile = null;
      buildForm();
    }
    keep();
    const [asked, sent, form] = [draft, JSON.stringify(draft), new FormData()];
    form.append("draft", sent);
    form.append("show", $("editor").querySelector("[name=edit-show]:checked").value);
    const { result } = await call("edit", form);
    if (asked !== draft) return;
    if (result.form && JSON.stringify(draft) === sent) follow(draft.form, result.form);
    show(result);
  } catch (error) {
    shown = null;
    $("edit-problem").replaceChildren(...paragraphs([error.message], "error"));
  }
});

/** Resolves once the page shows the draft as it stands. */
function refresh() {
  clearTimeout(timer);
  return (running = Promise.all([running, update()]).then(() => {}));
}

function introField(form) {
  const { node, show } = passageField("intro", t("edit-intro"), (text) => {
    form.intro = text;
    changed();
  });
  show(form.intro);
  return { node, show: ({ intro, inserts }) => show(form.intro, intro, inserts) };
}

function buildForm() {
  lists = draft.form ? [introField, variantList, questionList].map((list) => list(draft.form, changed)) : [];
  const [intro, ...others] = lists.map(({ node }) => node);
  $("edit-form").replaceChildren(...(draft.form ? [...modelFields(draft.form, changed, intro), ...others] : []));
  if (!draft.form) $("edit-file").open = true;
}

/** The field that a problem is shown at. A criterion's points are in the row of its question. */
function placeOf({ field: name }) {
  const own = $(`notes:${name}`) ?? (name.startsWith("marks.") && $("editor").querySelector(`.notes[id$="${CSS.escape(`.${name}`)}"]`));
  return own ? own.id.slice("notes:".length) : "file";
}

const wordingOf = (problem) => (placeOf(problem) === "file" && problem.line ? t("edit-at-line", problem.line, problem.text) : problem.text);

function reveal(problem) {
  const place = placeOf(problem);
  const box = control(place) ?? control("rounded");
  for (let parent = box; (parent = parent.parentElement.closest("details")); ) parent.open = true;
  if (place === "file" && problem.line) {
    const lines = box.value.split("\n");
    const start = lines.slice(0, problem.line - 1).join("\n").length + (problem.line > 1);
    box.setSelectionRange(start, start + (lines[problem.line - 1] ?? "").length);
    box.scrollTop = ((problem.line - 4) * box.scrollHeight) / lines.length;
  }
  box.focus();
  box.scrollIntoView({ block: "center" });
}

function showNotes({ problems, readings, advice }) {
  const wanted = new Map(Object.entries(readings ?? {}).map(([name, text]) => [name, ["quiet", t("edit-read-as", text)]]));
  for (const [name, text] of Object.entries(advice ?? {})) wanted.set(name, ["warning", text]);
  for (const problem of problems.toReversed()) wanted.set(placeOf(problem), [problem.unfilled ? "todo" : "error", wordingOf(problem)]);
  for (const place of $("editor").querySelectorAll(".notes")) {
    const name = place.id.slice("notes:".length);
    const [kind, text = ""] = wanted.get(name) ?? [];
    if (place.textContent !== text) place.replaceChildren(...paragraphs(text ? [text] : [], kind)); // or a screen reader would say it again
    if (control(name)) control(name).ariaInvalid = kind === "error" ? "true" : null;
  }
  const mistake = problems.find(({ unfilled }) => !unfilled);
  $("edit-problem").replaceChildren(...(mistake ? [element("p", { className: "error" }, wordingOf(mistake), " ", action(t("edit-show"), () => reveal(mistake)))] : []));
}

/** Warns if a class would not get as many different papers. */
const drawClass = latest(async () => {
  const asked = shown;
  if (!asked?.pages || $("editor").hidden) return;
  const { result } = await call("variety", fileForm(asked.source)).catch(() => ({})); // making the papers will say why
  if (asked === shown) $("edit-variety").replaceChildren(...paragraphs(result ? [result] : [], "warning"));
});

function show(reply) {
  shown = reply;
  clearTimeout(drawTimer);
  drawTimer = setTimeout(drawClass, REST);
  $("edit-variety").replaceChildren();
  if (reply.charts) control("first").placeholder = reply.first;
  if (typedFile === null && control("file") !== document.activeElement) control("file").value = reply.source;
  for (const list of lists) list.show(reply);
  showNotes(reply);
  for (const box of $("editor").querySelectorAll("[id^='edit:'][id$='.initial']")) {
    box.parentElement.hidden = !box.value && box !== document.activeElement && Boolean(reply.unneeded?.includes(box.id.slice("edit:".length)));
  }
  $("edit-charts").classList.toggle("stale", !reply.charts);
  $("edit-pages").classList.toggle("stale", !reply.pages);
  $("edit-facts").replaceChildren(...paragraphs(reply.facts, ""), ...paragraphs(reply.warnings, "warning"));
  if (reply.charts) {
    $("edit-wait").hidden = true;
    $("edit-charts").replaceChildren(...reply.charts.map(figure));
  }
  if (reply.pages) $("edit-pages").replaceChildren(...reply.pages.map((source) => drawing(source)));
}

function fileName() {
  const words = (draft.form?.title ?? "").normalize("NFD").replace(/\p{M}/gu, "").toLowerCase().match(/[\p{L}\d]+/gu) ?? ["tp"];
  return draft.path || `${words.join("-").slice(0, 50)}.toml`;
}

/** A draft is saved even with a mistake, to be finished another day. */
async function saveFile() {
  await refresh();
  if (!shown) return;
  save(fileName(), new Blob([shown.source], { type: "application/toml" }));
  draft.unsaved = false;
  keep();
  $("edit-status").replaceChildren(...paragraphs([t("edit-saved", fileName())], "success"));
}

const heldFile = () => hold({ path: fileName(), file: shown.source });

async function handOut() {
  await refresh();
  if (!shown) return;
  if (shown.problems.length > 0) return reveal(shown.problems[0]);
  const lab = await heldFile();
  leave();
  $("leave-reopened").click();
  if (await choose(lab)) $("handout").querySelector("[name=audience]:checked").focus();
  $("handout").scrollIntoView({ block: "nearest" });
}

function leave() {
  $("editor").hidden = true;
  keep();
}

function build() {
  const button = (name, onclick, className = "") => action(t(`edit-${name}`), onclick, { id: `edit-${name}`, className });
  const view = (value) => element("label", {}, element("input", { type: "radio", name: "edit-show", value, checked: value === "statement", onchange: refresh }), ` ${t(`edit-${value}`)}`);
  const back = () => {
    leave();
    $($("choice").hidden ? "edit-this" : "edit-resume").focus();
  };
  const typeFile = (text) => {
    typedFile = text;
    changed();
  };
  $("editor").replaceChildren(
    element("div", { className: "bar" }, element("h2", {}, t("edit-heading")), button("back", back), button("save", saveFile), button("go", handOut, "primary")),
    element("div", { id: "edit-status", role: "status" }),
    element("div", { className: "columns even" },
      element("div", {}, element("div", { id: "edit-form" }),
        element("details", { id: "edit-file" }, element("summary", {}, t("edit-file")),
          field("file", t("edit-file"), draft.source, typeFile, { tag: "textarea", rows: 18, spellcheck: false, wrap: "off" })),
        element("div", { className: "actions" }, action(t("edit-go"), handOut, { className: "primary" }))),
      element("div", { id: "edit-preview", role: "region", ariaLabel: t("edit-preview"), tabIndex: 0 },
        element("div", { id: "edit-problem" }),
        element("p", { id: "edit-wait", className: "quiet" }, t("edit-preview-wait")),
        element("div", { id: "edit-charts" }), element("div", { id: "edit-facts" }), element("div", { id: "edit-variety", role: "status" }),
        element("div", { className: "inline", role: "radiogroup", ariaLabel: t("edit-preview") }, view("statement"), view("correction")),
        element("div", { id: "edit-pages" }))));
  buildForm();
}

/** Shows the draft, with its texts in the page's language unless it has a mistake, which reading it again might lose. */
async function enter() {
  build();
  $("editor").hidden = false;
  await refresh();
  if (!draft.form || draft.form.lang === page.lang || shown?.problems.some(({ unfilled }) => !unfilled) || !shown) return;
  typedFile = shown.source;
  await refresh();
}

async function resume() {
  const entering = enter();
  window.scrollTo(0, 0);
  (control(draft.form?.rules[0].origin ? "title" : "rules.0.formula") ?? control("file")).focus();
  await entering;
}

async function start(form, path, errorPlace) {
  try {
    const { result } = await call("draft", form);
    if (draft?.unsaved && !confirm(t("edit-replace"))) return;
    [draft, shown, typedFile] = [{ ...result, path: path.split("/").at(-1), unsaved: false }, null, null];
    errorPlace.textContent = "";
    await resume();
  } catch (error) {
    errorPlace.textContent = error.message;
    errorPlace.scrollIntoView({ block: "nearest" });
  }
}

async function editBench() {
  const { lab, typed } = benchState();
  const isDraft = shown && lab.base64 === (await heldFile()).base64;
  if (isDraft && typed.length === 0) return resume();
  const unsaved = isDraft && draft.unsaved;
  const path = isDraft ? draft.path : (lab.path ?? "");
  if (isDraft) draft.unsaved = false; // the new draft holds all of it
  await start(currentLab(), path, $("bench-error"));
  if (unsaved) draft.unsaved = true;
  keep();
}

/** Opens a lab file, or the lab of a batch. */
async function openFile({ path, file }) {
  const form = new FormData();
  const found = /(\.zip|manifest\.json)$/i.test(path) && (await openBatch([{ path, file }]).catch(() => null));
  if (found) form.append("batch", blobOf(found.batch), path);
  else form.append("file", file.slice(0, ENOUGH), path);
  return start(form, found ? "" : path, $("lab-error"));
}

/** Takes back the draft that the tab had before a reload, or words the editor in the page's new language. */
export async function resumeEditor() {
  const editing = draft ? !$("editor").hidden : recall("editing") && !openedByLink;
  draft ??= await recallLarge("draft");
  $("edit-resume").hidden = !draft;
  if (draft && editing) await enter();
}

$("edit-new").onclick = () => start(new FormData(), "", $("lab-error"));
$("edit-resume").onclick = resume;
$("edit-this").onclick = editBench;
receive($("edit-drop"), ([first]) => openFile(first));
window.addEventListener("beforeunload", (event) => draft?.unsaved && event.preventDefault());
window.addEventListener("hashchange", ({ newURL }) => newURL.includes("#lab=") && draft && leave());
