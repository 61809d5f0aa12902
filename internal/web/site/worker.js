// Runs the module in a worker. The release puts Go's wasm_exec.js before this file.
// The first message is the compiled module. Each { request } is answered by any number of { chunk }
// and then { memory }, or by { stopped }. The leader of a batch sends { variants } to start its helpers,
// gets their files as { name, chunk, rank }, and sends { dismiss } when it needs no more from one.

const stopped = () => postMessage({ stopped: true });
const delivered = new Map();
const loop = new MessageChannel();
let running;

async function run(module) {
  const go = new Go();
  const instance = await WebAssembly.instantiate(module, go.importObject);
  go.run(instance).finally(stopped); // it only returns after a panic, or for lack of memory
  return instance.exports.mem;
}

/** Lets waiting messages in, without the 4 ms that a timer can take. */
function breathe() {
  return new Promise((done) => {
    loop.port1.onmessage = done;
    loop.port2.postMessage(null);
  });
}

async function collect(name) {
  if (!delivered.has(name)) await breathe();
  const { chunk, rank } = delivered.get(name) ?? {};
  // The two have met: what that helper would make next, the leader has made.
  if (chunk) postMessage({ dismiss: rank });
  return chunk;
}

async function serve(request) {
  const [memory, body] = await Promise.all([running, request.body.arrayBuffer()]);
  answer({ ...request, body: new Uint8Array(body) }, {
    write: (chunk) => postMessage({ chunk }, [chunk.buffer]),
    deliver: (name, chunk) => postMessage({ name, chunk, rank: request.rank }, [chunk.buffer]),
    summon: (variants) => postMessage({ variants }),
    collect,
    end: () => postMessage({ memory: memory.buffer.byteLength }),
  });
}

onmessage = ({ data }) => {
  if (data instanceof WebAssembly.Module) {
    running = run(data);
  } else if (data.request) {
    delivered.clear();
    serve(data.request).catch(stopped);
  } else {
    delivered.set(data.name, data);
  }
};
