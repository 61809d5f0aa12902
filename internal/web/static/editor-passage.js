// A text of the lab, in which what is worked out for each student shows as tags rather than as @ directives.
// The server cuts it into pieces (wording.Piece), whose sources add up to the text.
import { action, notes } from "./editor-fields.js";
import { element, t } from "./page.js";

let copied = null; // the last selection to be copied: its text, and its pieces

function nodeOf(piece) {
  if (!piece.shown && !piece.case) return piece.source;
  const other = piece.other?.trim();
  const title = piece.shown ? t("edit-tag") : other ? t("edit-case-other", other) : t("edit-case");
  const tag = element("span", { className: piece.shown ? "tag" : "tag case", contentEditable: "false", title }, piece.shown ?? "◆");
  tag.dataset.piece = JSON.stringify(piece);
  return tag;
}

function piecesIn(parent) {
  return [...parent.childNodes].flatMap((node) => {
    if (node.nodeType === Node.TEXT_NODE) return [{ source: node.data }];
    if (node.dataset?.piece) return [JSON.parse(node.dataset.piece)];
    return [...(["BR", "DIV"].includes(node.nodeName) ? [{ source: "\n" }] : []), ...piecesIn(node)];
  });
}

const sourceOf = (all) => all.map(({ source }) => source).join("");

/** Leaves out what remains of a condition that lost a piece: the words on show then stand in every case. */
function whole(all, original) {
  const marks = (list, number) => sourceOf(list.filter((piece) => piece.case === number));
  return all.filter((piece) => !piece.case || marks(all, piece.case) === marks(original, piece.case));
}

/** Returns a labelled field, and show, which takes its text, the server's pieces for it, and what may be inserted. */
export function passageField(name, label, onInput) {
  let original = [];
  let text = "";
  let latest = [];
  const box = element("div", { id: `edit:${name}`, className: "passage", contentEditable: "true", role: "textbox", ariaMultiLine: "true", ariaLabel: label });
  box.setAttribute("aria-describedby", `notes:${name}`);
  const tags = element("span");
  const code = action(t("edit-code"), () => {
    code.ariaPressed = String(code.ariaPressed !== "true");
    draw();
  }, { ariaPressed: "false" });

  const written = () => sourceOf(whole(piecesIn(box), original));

  function draw() {
    const [isCode, isCut] = [code.ariaPressed === "true", sourceOf(latest) === text.trim()];
    if (!isCode && !isCut && written() === text) return; // its pieces are on their way
    const wanted = isCut && !isCode ? latest : [{ source: text }];
    if (JSON.stringify(wanted) === JSON.stringify(piecesIn(box))) return;
    original = wanted;
    box.replaceChildren(...wanted.map(nodeOf));
  }

  box.oninput = () => onInput((text = written()));

  function insert(added) {
    const selection = getSelection();
    const isInside = box.contains(selection.anchorNode) && box.contains(selection.focusNode);
    box.focus();
    if (!isInside) selection.collapse(box, box.childNodes.length);
    const [range, fragment] = [selection.getRangeAt(0), new DocumentFragment()];
    fragment.append(...added.map(nodeOf));
    range.deleteContents();
    range.insertNode(fragment);
    selection.collapse(range.endContainer, range.endOffset);
    box.oninput();
  }

  box.onbeforeinput = (event) => {
    if (!/^(format|insertFromDrop|deleteByDrag|insertParagraph)/.test(event.inputType)) return;
    event.preventDefault();
    if (event.inputType === "insertParagraph") document.execCommand("insertLineBreak");
  };
  const squeezed = (words) => words.replace(/\s/g, "");
  box.oncopy = box.oncut = () => {
    copied = { text: squeezed(String(getSelection())), pieces: whole(piecesIn(getSelection().getRangeAt(0).cloneContents()), []) };
  };
  box.onpaste = (event) => {
    event.preventDefault();
    const pasted = event.clipboardData.getData("text/plain").replace(/\r/g, "");
    if (copied?.text === squeezed(pasted)) insert(copied.pieces);
    else document.execCommand("insertText", false, pasted);
  };

  // They come first, so that Tab goes from one text to the next.
  const tools = element("div", { className: "tools", onmousedown: (event) => event.preventDefault() }, t("edit-insert"), tags, code);
  const node = element("div", { className: "entry worded" }, element("label", { onclick: () => box.focus() }, label), tools, box, notes(name));
  node.addEventListener("focusout", ({ relatedTarget }) => node.contains(relatedTarget) || node.contains(document.activeElement) || draw());
  return {
    node,
    show(value, cut, inserts) {
      latest = cut ?? latest;
      if (inserts && tags.dataset.inserts !== JSON.stringify(inserts)) {
        tags.dataset.inserts = JSON.stringify(inserts);
        tags.replaceChildren(...inserts.map(({ label: called, piece }) => action(called, () => insert([piece]), { className: "tag" })));
      }
      if (node.contains(document.activeElement)) return;
      text = value;
      draw();
    },
  };
}
