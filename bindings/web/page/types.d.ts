// The messages between the page, the worker and the module.

export type Ending = "done" | "failed" | "stopped" | "exited";

export interface Completions {
  /** The end of the text before the cursor, which a candidate replaces. */
  replaced: string;
  candidates: { text: string; label: string }[];
}

/** What the module can be asked, and what it answers. */
export interface Answers {
  about: { style: string; lessons: string[] };
  /** `history` is a script that would bring back the variables. */
  run: { ending: Ending; history: string };
  isComplete: boolean;
  forms: string[];
  highlight: [style: string, text: string][];
  complete: Completions;
  addFile: null;
}

export interface Request<Ask extends keyof Answers = keyof Answers> {
  ask: Ask;
  /** An input, or the path of a file. */
  text?: string;
  bytes?: number;
}

export type Shown = { kind: "text" | "html" | "progress"; text: string; isNote: boolean };

export type ModuleEvent =
  | Shown
  | { kind: "finishFile"; path: string }
  | { kind: "forgetDraft" }
  | { kind: "answer"; answer: unknown };

/** What a running input sends to the page. */
export type Output = Shown | { kind: "saved"; path: string; file: Blob };

export type ToWorker =
  | { kind: "start"; module: WebAssembly.Module }
  /** The input may go on for as long as the URL `permit` can be read. */
  | { kind: "request"; request: Request; permit?: string; file?: Blob };

export type FromWorker =
  Output | { kind: "answer"; answer: unknown } | { kind: "crashed"; cause: string };
