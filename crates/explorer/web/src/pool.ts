/** The workers. Nothing is computed on the page's own thread, so it never freezes. */

import { type Engine, Refusal } from "./engine";
import type { Reply } from "./worker";

const MOST_QUICK_WORKERS = 4;

/** What a question gets when its worker is stopped. */
export class Abandoned extends Error {}

/** One worker, started when it is first asked. */
export class Lane {
  #worker: Worker | undefined;
  #waiting: { resolve(answer: unknown): void; reject(error: Error): void }[] = [];

  constructor(
    private readonly script: string,
    private readonly module: WebAssembly.Module,
  ) {}

  /** The questions that it has yet to answer. */
  get load(): number {
    return this.#waiting.length;
  }

  ask<Name extends keyof Engine>(
    name: Name,
    ...parameters: Parameters<Engine[Name]>
  ): Promise<ReturnType<Engine[Name]>> {
    this.start().postMessage([name, parameters]);
    const answer = new Promise((resolve, reject) => this.#waiting.push({ resolve, reject }));
    return answer as Promise<ReturnType<Engine[Name]>>;
  }

  start(): Worker {
    if (this.#worker) return this.#worker;
    const worker = new Worker(this.script);
    worker.postMessage(this.module);
    worker.onerror = () => this.stop(new Error("a worker could not run"));
    worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      if (worker !== this.#worker) return;
      const asker = this.#waiting.shift();
      if ("answer" in data) asker?.resolve(data.answer);
      else asker?.reject(data.isRefusal ? new Refusal(data.cause) : new Error(data.cause));
    };
    this.#worker = worker;
    return worker;
  }

  stop(cause: Error = new Abandoned()): void {
    this.#worker?.terminate();
    this.#worker = undefined;
    for (const asker of this.#waiting.splice(0)) asker.reject(cause);
  }
}

async function download(name: string): Promise<ArrayBuffer> {
  const response = await fetch(name);
  if (!response.ok) throw new Error(`${name} gave status ${response.status}`);
  return response.arrayBuffer();
}

export class Pool {
  /** The one worker that takes long questions, so that a large table is built only once. */
  readonly patient: Lane;
  readonly #quick: Lane[];

  private constructor(script: string, module: WebAssembly.Module) {
    const count = Math.min(navigator.hardwareConcurrency || 2, MOST_QUICK_WORKERS);
    this.patient = new Lane(script, module);
    this.#quick = Array.from({ length: count }, () => new Lane(script, module));
    for (const lane of this.#quick) lane.start();
  }

  /** Fetches the workers' script once and keeps it, so that starting one later needs no network. */
  static async load(): Promise<Pool> {
    // Compiling as it streams would depend on the host's knowing the file's type.
    const [script, module] = await Promise.all([
      download("worker.js"),
      download("explorer.wasm").then((bytes) => WebAssembly.compile(bytes)),
    ]);
    return new Pool(URL.createObjectURL(new Blob([script], { type: "text/javascript" })), module);
  }

  /** The least busy of the workers that take only quick questions. */
  get quick(): Lane {
    return this.#quick.reduce((best, lane) => (lane.load < best.load ? lane : best));
  }
}
