// The thread on which inputs run, so that the page never waits for one.

/** @import { FromWorker, ToWorker } from "./types.d.ts" */

import { instantiate } from "./module.js";

/** @type {Map<string, Blob>} */
const files = new Map();
/** @type {Uint8Array<ArrayBuffer>[]} */
let draft = [];
let permit = "";
/** @type {ReturnType<typeof instantiate>} */
let shell;

/** @param {FromWorker} message */
const send = (message) => postMessage(message);

/** @type {import("./module.js").Surroundings} */
const surroundings = {
  emit(event) {
    if (event.kind === "forgetDraft") {
      draft = [];
    } else if (event.kind === "finishFile") {
      const file = new Blob(draft, { type: "application/octet-stream" });
      files.set(event.path, file);
      send({ kind: "saved", path: event.path, file });
    } else {
      send(event);
    }
  },
  write: (bytes) => draft.push(bytes.slice()),
  read(path, from, count) {
    try {
      const part = files.get(path)?.slice(from, from + count);
      return part ? new Uint8Array(new FileReaderSync().readAsArrayBuffer(part)) : null;
    } catch {
      return null;
    }
  },
  // A busy worker gets no messages, and shared memory needs special headers. But it can see that
  // the page has revoked a URL.
  isStopped() {
    try {
      const request = new XMLHttpRequest();
      request.open("GET", permit, false);
      request.send();
      return false;
    } catch {
      return true;
    }
  },
};

/** @param {MessageEvent<ToWorker>} event */
onmessage = async ({ data }) => {
  if (data.kind === "start") {
    shell = instantiate(data.module, surroundings);
    return;
  }
  try {
    const ask = await shell;
    if (data.file) files.set(data.request.text ?? "", data.file);
    permit = data.permit ?? "";
    send({ kind: "answer", answer: ask(data.request) });
  } catch (error) {
    send({ kind: "crashed", cause: error instanceof Error ? error.message : String(error) });
  }
};
