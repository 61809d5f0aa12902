// Starts the page, and switches its screen and its language without losing what was entered.
import { call } from "./api.js";
import { showGallery } from "./bench.js";
import { showClass } from "./handout.js";
import { retranslate } from "./mark.js";
import { $, page, t } from "./page.js";

let documentsChosen = false; // until then, their language follows the page's

async function translate(lang) {
  page.lang = lang;
  try {
    const { result } = await call("start");
    Object.assign(page, { lang: result.lang, texts: result.texts });
    document.documentElement.lang = page.lang;
    if (!documentsChosen) $("documents").value = page.lang;
    for (const node of document.querySelectorAll("[data-t]")) node.textContent = t(node.dataset.t);
    for (const node of document.querySelectorAll("[data-label]")) node.ariaLabel = t(node.dataset.label);
    showGallery(result.labs);
    showClass();
    retranslate();
  } catch (error) {
    $("lab-error").textContent = $("bench-error").textContent = $("check-error").textContent = error.message;
  }
}

function showScreen() {
  const current = location.hash === "#mark" ? "mark" : "prepare";
  for (const name of ["prepare", "mark"]) {
    $(`${name}-view`).hidden = name !== current;
    $(`go-${name}`).ariaCurrent = name === current ? "page" : null;
  }
}

window.onhashchange = showScreen;
$("language").onclick = () => translate(page.lang === "fr" ? "en" : "fr");
$("documents").onchange = () => (documentsChosen = true);
$("dialog-close").onclick = () => $("dialog").close();
showScreen();
translate("");
