// Stands in for the server: each request has a worker to itself, so that ending the worker cancels it.

const AT_ONCE = 2; // requests, so that the sliders answer while a batch is made
const HEAVY = 512 << 20; // bytes; a module never gives memory back, so such a worker is not used again

// The workers that help to make a batch: see batch.Leader. Each takes a core, and a few hundred megabytes.
const HELPERS = Math.min((navigator.hardwareConcurrency ?? 1) - 1, navigator.deviceMemory < 8 ? 1 : 2);

/** Returns a function like fetch, from the compiled module and the address of the workers' script. */
export function transport(module, script) {
  const idle = [];
  const waiting = new Set();
  let running = 0;

  function spawn() {
    const worker = new Worker(script);
    worker.postMessage(module);
    return worker;
  }

  /** Gives a request to a worker. onEnd learns whether it was answered whole, unless stop comes first. */
  function assign(request, onMessage, onEnd = () => {}) {
    let worker = idle.pop() ?? spawn();
    const release = (reusable) => {
      if (!worker) return;
      worker.onmessage = worker.onerror = null;
      if (reusable && idle.length < AT_ONCE) idle.push(worker);
      else worker.terminate();
      worker = null;
    };
    const end = ({ memory }) => {
      release(memory < HEAVY);
      onEnd(Boolean(memory));
    };
    worker.onerror = () => end({});
    worker.onmessage = ({ data }) => (data.memory || data.stopped ? end(data) : onMessage(data));
    worker.postMessage({ request });
    return { tell: (message) => worker?.postMessage(message, [message.chunk.buffer]), stop: () => release(false) };
  }

  function dispatch() {
    for (const begin of waiting) {
      if (running >= AT_ONCE) return;
      waiting.delete(begin);
      running++;
      begin();
    }
  }

  const answerTo = (request, signal) => new ReadableStream({
    start(stream) {
      const crew = [];
      const abort = () => end(false);
      function end(whole) {
        signal?.removeEventListener("abort", abort);
        for (const member of crew) member.stop();
        if (!waiting.delete(begin)) running--;
        if (whole) stream.close();
        else stream.error(new Error("the worker has stopped"));
        dispatch();
      }
      function begin() {
        const leader = assign(request, ({ chunk, variants, dismiss }) => {
          if (chunk) stream.enqueue(chunk);
          else if (variants) summon(variants);
          else crew[1 + dismiss].stop();
        }, end);
        crew.push(leader);
        function summon(variants) {
          for (let rank = 0; rank < request.helpers; rank++) crew.push(assign({ ...request, rank, variants }, (file) => file.name && leader.tell(file)));
        }
      }
      signal?.addEventListener("abort", abort);
      waiting.add(begin);
      dispatch();
    },
  });

  return async (address, { method = "GET", body, signal, alone } = {}) => {
    const { pathname, searchParams } = new URL(address, "http://localhost/");
    const form = new Response(body); // it encodes a form as fetch would
    const helpers = pathname === "/api/generate" && !alone ? HELPERS : 0;
    const request = { method, helpers, path: pathname, lang: searchParams.get("lang") ?? "", type: form.headers.get("Content-Type") ?? "", body: await form.blob() };
    signal?.throwIfAborted();
    return new Response(answerTo(request, signal));
  };
}
