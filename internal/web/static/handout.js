// The class list, the statement's preview and the batch to download.
import { call } from "./api.js";
import { currentLab } from "./bench.js";
import { kept, receive } from "./files.js";
import { $, busy, drawing, element, latest, paragraphs, save, showDialog, t } from "./page.js";

let listFile = null; // it stands in for the pasted names until it is removed

const picked = (name) => document.querySelector(`input[name=${name}]:checked`).value;

function withClass(form) {
  form.append("roster", listFile?.file ?? new Blob([$("names").value]), listFile?.path ?? "-");
  form.append("columns", $("columns").value);
  return form;
}

function request() {
  const form = currentLab();
  for (const name of ["audience", "level"]) form.append(name, picked(name));
  for (const id of ["variants", "seed", "documents"]) form.append(id, $(id).value);
  return picked("audience") === "class" ? withClass(form) : form;
}

export const showClass = latest(async () => {
  const audience = picked("audience");
  $("class-box").hidden = audience !== "class";
  $("variants-box").hidden = audience !== "variants";
  $("draw-box").hidden = audience === "same";
  $("class-file-name").textContent = listFile?.path ?? t("drop-list");
  $("paste-box").hidden = Boolean(listFile);
  $("class-clear").hidden = !listFile;
  $("generate-error").textContent = "";
  let list = null;
  let problem = "";
  if (audience === "class" && (listFile || $("names").value.trim())) {
    try {
      list = (await call("class", withClass(new FormData()))).result;
    } catch (error) {
      problem = error.message;
    }
  }
  $("class-error").textContent = problem;
  $("understood").hidden = !list;
  $("class-count").textContent = list ? t(list.moodle ? "understood-moodle" : "understood", list.names.length) : "";
  $("class-names").replaceChildren(...(list?.names ?? []).map((name) => element("li", {}, name)));
});

receive($("class-box"), async ([first]) => {
  listFile = await kept(first);
  showClass();
});
$("class-clear").onclick = async () => {
  listFile = null;
  await showClass();
  $("names").focus();
};
$("names").oninput = $("columns").oninput = $("variants").oninput = showClass;
for (const radio of document.getElementsByName("audience")) radio.onchange = showClass;

$("show-statement").onclick = () => busy($("show-statement"), $("generate-progress"), $("generate-error"), async () => {
  const { result } = await call("statement", request());
  showDialog(t("statement"), ...result.map((source) => drawing(source)));
});

$("generate").onclick = () => busy($("generate"), $("generate-progress"), $("generate-error"), async (progress) => {
  $("generated").replaceChildren();
  const { result, file } = await call("generate", request(), progress);
  save(result.name, file);
  const done = [t("generated", result.name), result.seed && t("seed-used", result.seed)].filter(Boolean).join(" ");
  $("generated").replaceChildren(...paragraphs([done], "success"), ...paragraphs(result.warnings, "warning"));
  $("generated").scrollIntoView({ block: "nearest" });
});
