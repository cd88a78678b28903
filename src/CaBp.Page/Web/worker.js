// Runs the library. The first message is the packed runtime, and each later one is an order.

/** @type {Promise<(json: string) => string> | undefined} */
let library;

// The runtime takes a worker that has set onmessage for one of its own threads.
self.addEventListener("message", async ({ data }) => {
  if (!library) {
    library = start(JSON.parse(data));
    return;
  }
  try {
    self.postMessage({ json: (await library)(data) });
  } catch (fault) {
    self.postMessage({ fault: String(/** @type {Error} */ (fault)?.message ?? fault) });
  }
});

/** @param {Record<string, string>} files */
async function start(files) {
  const scripts = Object.keys(files).filter((name) => name.endsWith(".js"));
  const urls = Object.fromEntries(
    await Promise.all(scripts.map(async (name) => [name, await asModule(name, files[name])])),
  );
  const { dotnet } = await import(urls["dotnet.js"]);
  const load = (/** @type {string} */ _kind, /** @type {string} */ name) =>
    urls[name] ?? Promise.resolve(unpack(name, files[name]));

  // The culture is fixed, so that the browser's language changes no number.
  const runtime = await dotnet.withResourceLoader(load).withApplicationCulture("en-US").create();
  runtime.setModuleImports("worker", { toFormKC: (/** @type {string} */ text) => text.normalize("NFKC") });
  await runtime.runMain();
  const exported = await runtime.getAssemblyExports(runtime.getConfig().mainAssemblyName);
  return exported.CaBp.Page.Wasm.Exports.Call;
}

/**
 * A script as an address that holds it. The runtime resolves names against its own address, which must have a folder.
 * @param {string} name
 * @param {string} packed
 */
async function asModule(name, packed) {
  const source = (await unpack(name, packed).text()).replaceAll("import.meta.url", `"file:///${name}"`);
  return `data:text/javascript;charset=utf-8,${encodeURIComponent(source)}`;
}

/**
 * @param {string} name
 * @param {string} packed
 */
function unpack(name, packed) {
  const text = atob(packed);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  const stream = new Response(bytes).body?.pipeThrough(new DecompressionStream("gzip"));
  const type = name.endsWith(".wasm") ? "application/wasm" : "application/octet-stream";
  return new Response(stream, { headers: { "Content-Type": type } });
}
