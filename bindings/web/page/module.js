// Loads the WebAssembly module, and gives it the little of WASI that Rust's library needs.

/** @import { Answers, ModuleEvent, Request } from "./types.d.ts" */

/**
 * What the module may ask for while it runs an input.
 * @typedef {object} Surroundings
 * @property {(event: ModuleEvent) => void} emit
 * @property {(bytes: Uint8Array<ArrayBuffer>) => void} write adds to the file that is being saved
 * @property {(path: string, from: number, count: number) => Uint8Array | null} read
 * @property {() => boolean} isStopped
 */

/** @typedef {<Ask extends keyof Answers>(request: Request<Ask>) => Answers[Ask]} Asker */

const MILLISECONDS_BETWEEN_LOOKS = 100;
const WASI_SUCCESS = 0;
const WASI_BAD_FILE = 8;

const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
const encoder = new TextEncoder();

export async function compile() {
  const response = await fetch(new URL("numsg.wasm", import.meta.url));
  if (!response.ok) throw new Error(`numsg.wasm is missing (${response.status})`);
  // Some hosts do not know the type, and streaming insists on it.
  const headers = { "Content-Type": "application/wasm" };
  return WebAssembly.compileStreaming(new Response(response.body, { headers }));
}

/**
 * A new shell. If a request throws, the shell is broken.
 * @param {WebAssembly.Module} module
 * @param {Surroundings} [surroundings] A shell without them must run no input.
 * @returns {Promise<Asker>}
 */
export async function instantiate(module, surroundings) {
  /** @type {WebAssembly.Memory} */
  let memory;
  /** @type {unknown} */
  let answer;
  let lastLook = 0;
  let complaint = "";

  // An address past 2 GB arrives negative.
  /** @type {(at: number, length: number) => Uint8Array<ArrayBuffer>} */
  const bytes = (at, length) => new Uint8Array(memory.buffer, at >>> 0, length);
  /** @type {(at: number, length: number) => string} */
  const text = (at, length) => decoder.decode(bytes(at, length));
  /** @type {(at: number) => DataView} */
  const view = (at) => new DataView(memory.buffer, at >>> 0);

  /** @type {Record<string, (...numbers: number[]) => unknown>} */
  const script = {
    emit(at, length) {
      /** @type {ModuleEvent} */
      const event = JSON.parse(text(at, length));
      if (event.kind === "answer") answer = event.answer;
      else surroundings?.emit(event);
    },
    write: (at, length) => surroundings?.write(bytes(at, length)),
    read(path, pathLength, from, at, length) {
      const found = surroundings?.read(text(path, pathLength), from, length);
      if (found) bytes(at, length).set(found);
      return found?.length ?? -1;
    },
    is_look_due() {
      const now = performance.now();
      if (now - lastLook < MILLISECONDS_BETWEEN_LOOKS) return false;
      lastLook = now;
      return true;
    },
    is_stopped: () => surroundings?.isStopped(),
  };

  /** @type {Record<string, (...numbers: number[]) => void>} */
  const calls = {
    clock_time_get(_clock, _precision, at) {
      view(at).setBigUint64(0, BigInt(Math.round(performance.now() * 1e6)), true);
    },
    random_get: (at, length) => void crypto.getRandomValues(bytes(at, length)),
    environ_sizes_get(count, size) {
      view(count).setUint32(0, 0);
      view(size).setUint32(0, 0);
    },
    // Only the last words of a crash are written.
    fd_write(_file, pieces, _count, written) {
      const length = view(pieces).getUint32(4, true);
      complaint += text(view(pieces).getUint32(0, true), length);
      view(written).setUint32(0, length, true);
    },
  };
  /** @type {Record<string, (...numbers: number[]) => number>} */
  const wasi = {};
  for (const { name } of WebAssembly.Module.imports(module)) {
    const call = calls[name];
    wasi[name] = (...numbers) => {
      call?.(...numbers);
      return call ? WASI_SUCCESS : WASI_BAD_FILE;
    };
  }

  const instance = await WebAssembly.instantiate(module, { script, wasi_snapshot_preview1: wasi });
  const exports =
    /** @type {{ memory: WebAssembly.Memory, reserve(length: number): number, serve(): void }} */ (
      instance.exports
    );
  memory = exports.memory;

  return (request) => {
    const json = encoder.encode(JSON.stringify({ ...request, text: request.text?.toWellFormed() }));
    try {
      bytes(exports.reserve(json.length), json.length).set(json);
      exports.serve();
    } catch (cause) {
      const said = complaint.split("\n").find((line) => line && !line.startsWith("thread "));
      throw new Error(said ?? (cause instanceof Error ? cause.message : String(cause)), { cause });
    }
    return /** @type {never} */ (answer);
  };
}
