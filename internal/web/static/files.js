// Takes in files, chosen or dropped, as { path, file }. A dropped folder is opened.

async function unfold(entry) {
  if (entry.isFile) return [{ path: entry.fullPath.slice(1), file: await new Promise((ok, no) => entry.file(ok, no)) }];
  const reader = entry.createReader();
  const found = [];
  for (;;) {
    const entries = await new Promise((ok, no) => reader.readEntries(ok, no));
    if (entries.length === 0) return found;
    for (const inner of entries) found.push(...(await unfold(inner)));
  }
}

const named = (file) => ({ path: file.webkitRelativePath || file.name, file });

/** Calls take with what is dropped on zone or chosen with one of its file inputs. */
export function receive(zone, take) {
  for (const input of zone.querySelectorAll("input[type=file]")) {
    input.addEventListener("change", () => {
      const files = [...input.files].map(named);
      input.value = ""; // so that the same file can be chosen again once corrected
      if (files.length > 0) take(files);
    });
  }
  zone.addEventListener("dragover", () => zone.classList.add("over"));
  zone.addEventListener("dragleave", () => zone.classList.remove("over"));
  zone.addEventListener("drop", async (event) => {
    zone.classList.remove("over");
    const items = [...event.dataTransfer.items].filter((item) => item.kind === "file");
    const found = items.map((item) => (item.webkitGetAsEntry() ? unfold(item.webkitGetAsEntry()) : [named(item.getAsFile())]));
    const files = (await Promise.all(found)).flat();
    if (files.length > 0) take(files);
  });
}

/** A copy in memory: a browser refuses to send a file that has changed on disk since it was chosen. */
export const kept = async ({ path, file }) => ({ path, file: new Blob([await file.arrayBuffer()]) });

// A file dropped beside a zone must not replace the page, and all that was entered.
for (const name of ["dragover", "drop"]) {
  window.addEventListener(name, (event) => event.dataTransfer.types.includes("Files") && event.preventDefault());
}
