// A browser only optimises code that has run for a while. So one worker makes a few variants
// that nobody sees: while the site loads, then of the lab on the page while the teacher fills in the class.

const FIRST_VARIANTS = 8;
const VARIANTS = 16;
const DELAY = 1000; // ms left to the page to draw the lab
const LONGEST = 10_000; // ms, for a long table or a slow computer

async function rehearse(send, lab, variants, signal) {
  const body = new FormData();
  for (const [field, value] of lab) body.append(field, value);
  body.set("audience", "variants");
  body.set("variants", variants);
  const response = await send("api/generate", { method: "POST", body, signal, alone: true });
  await response.body.pipeTo(new WritableStream());
}

/** Runs a first small batch through a function like fetch. It fails if the worker stops. */
export const warmUp = (send) => rehearse(send, [["lab", "hare-lynx"], ["level", "blank"]], FIRST_VARIANTS);

/** Wraps a function like fetch. It rehearses once, and gives way to a real batch. */
export function rehearsing(send) {
  const stop = new AbortController();
  let planned = false;

  return (address, options) => {
    if (address.startsWith("api/generate")) stop.abort();
    if (address.startsWith("api/preview") && !planned) {
      planned = true;
      setTimeout(() => rehearse(send, options.body, VARIANTS, stop.signal).catch(() => {}), DELAY);
      setTimeout(() => stop.abort(), DELAY + LONGEST);
    }
    return send(address, options);
  };
}
