// Loads the static site behind its loading screen, then forbids the page any request.
import { keepOffline } from "./offline.js";
import { $, element } from "./page.js";
import { rehearsing, warmUp } from "./rehearsal.js";
import { transport } from "./workers.js";

// What is left to the page: to start workers from the script in memory, and to draw its own icon.
const SEALED = "default-src 'none'; worker-src blob:; script-src 'wasm-unsafe-eval'; img-src data:";

async function fetched(name) {
  const response = await fetch(new URL(name, import.meta.url));
  if (!response.ok) throw new Error(`${name}: ${response.status}`);
  return response;
}

/** The module is unpacked and compiled as it comes, whatever the headers that it comes with. */
function compile(response) {
  const bar = $("loading-progress");
  const counter = new TransformStream({
    transform(chunk, next) {
      bar.value += chunk.length;
      next.enqueue(chunk);
    },
    flush: () => bar.removeAttribute("value"),
  });
  const unpacked = response.body.pipeThrough(counter).pipeThrough(new DecompressionStream("gzip"));
  return WebAssembly.compileStreaming(new Response(unpacked, { headers: { "Content-Type": "application/wasm" } }));
}

/** Returns a function like fetch. */
export async function load() {
  $("loading-stuck").hidden = true;
  try {
    const texts = ["worker.js", "start-fr.json", "start-en.json"].map(async (name) => (await fetched(name)).text());
    const [packed, script, fr, en] = await Promise.all([fetched("module.bin"), ...texts]);
    const copy = packed.clone();
    const send = transport(await compile(packed), URL.createObjectURL(new Blob([script], { type: "text/javascript" })));
    $("kept-offline").hidden = !(await keepOffline(copy));
    // Workers take on the policy that the page has when they start.
    document.head.append(element("meta", { httpEquiv: "Content-Security-Policy", content: SEALED }));
    await warmUp(send); // which also shows that the module runs
    $("loading").remove();
    const stored = new Map([["api/start?lang=", fr], ["api/start?lang=fr", fr], ["api/start?lang=en", en]]);
    return rehearsing(async (address, options) => (stored.has(address) ? new Response(stored.get(address)) : send(address, options)));
  } catch (error) {
    $("loading-progress").hidden = true;
    $("loading-failed").hidden = false;
    throw error;
  }
}
