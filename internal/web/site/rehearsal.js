// A browser only optimises code that has run for a while. So once a lab is on the page, one worker
// makes a few variants of it that nobody sees, while the teacher reads and fills in the class.

const VARIANTS = 16;
const DELAY = 1000; // ms left to the page to draw the lab
const LONGEST = 10_000; // ms, for a long table or a slow computer

/** Wraps a function like fetch. It rehearses once, and gives way to a real batch. */
export function rehearsing(send) {
  const stop = new AbortController();
  let planned = false;

  async function rehearse(lab) {
    const body = new FormData();
    for (const [field, value] of lab) body.append(field, value);
    body.set("audience", "variants");
    body.set("variants", VARIANTS);
    setTimeout(() => stop.abort(), LONGEST);
    const response = await send("api/generate", { method: "POST", body, signal: stop.signal, alone: true });
    await response.body.pipeTo(new WritableStream());
  }

  return (address, options) => {
    if (address.startsWith("api/generate")) stop.abort();
    if (address.startsWith("api/preview") && !planned) {
      planned = true;
      setTimeout(() => rehearse(options.body).catch(() => {}), DELAY);
    }
    return send(address, options);
  };
}
