// Marking the returned copies.
import { call } from "./api.js";
import { receive } from "./files.js";
import { $, busy, element, figure, paragraphs, save, showDialog, t } from "./page.js";

const MAX_UPLOAD = 300 << 20; // as in exchange.go; a browser hides the answer to an upload that is cut short

let batch = null;
const copies = new Map(); // by path, so that a file dropped again replaces itself

function showChosen() {
  const [only] = copies.keys();
  $("check-error").textContent = "";
  $("batch-name").textContent = batch?.path ?? "";
  $("copies-name").textContent = copies.size > 1 ? t("files", copies.size) : only ?? "";
  $("batch-clear").hidden = !batch;
  $("copies-clear").hidden = copies.size === 0;
}

/** Puts the screen in the page's language, which takes marking again. */
export function retranslate() {
  showChosen();
  if (!$("results").hidden) mark();
}

function showStudent(student) {
  const findings = student.findings ?? [];
  showDialog(`${student.name} · ${student.score}`,
    element("p", { className: "quiet" }, student.file),
    findings.length > 0 ? element("ul", {}, ...findings.map((text) => element("li", {}, text))) : element("p", {}, t("no-finding")),
    student.chart ? figure(student.chart) : "");
}

function studentRow(student) {
  const name = student.file ? element("button", { type: "button", className: "link", onclick: () => showStudent(student) }, student.name) : student.name;
  return element("tr", { className: student.status },
    element("th", { scope: "row" }, name), element("td", { className: "score" }, student.score),
    ...(student.points ?? []).map((points, i) => element("td", { className: student.lost[i] ? "lost" : "" }, points)),
    element("td", {}, student.remarks));
}

function downloadButton({ name, label, data }, rank) {
  const bytes = () => Uint8Array.from(atob(data), (c) => c.charCodeAt(0));
  return element("button", { type: "button", name, className: rank === 0 ? "primary" : "", onclick: () => save(name, new Blob([bytes()])) }, label);
}

function show(result) {
  const headings = [t("student"), t("score"), ...(result.criteria ?? []), t("remarks")];
  $("marks").replaceChildren(
    element("thead", {}, element("tr", {}, ...headings.map((text) => element("th", { scope: "col" }, text)))),
    element("tbody", {}, ...result.students.map(studentRow)));
  $("downloads").replaceChildren(...result.downloads.map(downloadButton));
  $("notices").replaceChildren(...paragraphs(result.notices, "warning"));
  $("mistakes-box").hidden = !result.mistakes;
  $("mistakes").replaceChildren(...(result.mistakes ?? []).map(({ name, students }) => element("li", {},
    element("progress", { max: result.students.length, value: students.length, ariaHidden: "true" }),
    element("b", {}, String(students.length)), name, element("span", { className: "quiet" }, students.join(", ")))));
  $("results").hidden = false;
  $("marks-title").focus({ preventScroll: true });
  $("results").scrollIntoView();
}

function mark() {
  busy($("check"), $("check-progress"), $("check-error"), async (progress) => {
    if (copies.size === 0) throw new Error(t("no-copies"));
    if ([...copies.values(), batch?.file].reduce((sum, file) => sum + (file?.size ?? 0), 0) > MAX_UPLOAD) throw new Error(t("too-large", MAX_UPLOAD >> 20));
    const form = new FormData();
    if (batch) form.append("batch", batch.file, batch.path);
    for (const [path, file] of copies) form.append("copy", file, path);
    show((await call("check", form, progress)).result);
  });
}

receive($("batch-drop"), (files) => {
  const named = (pattern) => files.find(({ path }) => pattern.test(path));
  batch = named(/manifest\.json$/) ?? named(/^tp-[^/]*\.zip$/) ?? named(/\.zip$/) ?? files[0];
  // What came with it is copies, unless it lies in one of the batch's own folders.
  const top = (path) => path.split("/")[0];
  for (const { path, file } of files) if (![top(batch.path), "eleves", "students"].includes(top(path))) copies.set(path, file);
  showChosen();
});
receive($("copies-drop"), (files) => {
  for (const { path, file } of files) copies.set(path, file);
  showChosen();
});
$("batch-clear").onclick = () => {
  batch = null;
  showChosen();
};
$("copies-clear").onclick = () => {
  copies.clear();
  $("results").hidden = true;
  showChosen();
};
$("check").onclick = mark;
