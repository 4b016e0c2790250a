/** A worker. Its first message is the module, and each later one is a question, answered in turn. */

import { Engine, Refusal } from "./engine";

export type Question = { [Name in keyof Engine]: [Name, Parameters<Engine[Name]>] }[keyof Engine];
export type Reply = { answer: unknown } | { cause: string; isRefusal: boolean };

let engine: Promise<Engine>;

async function reply([name, parameters]: Question): Promise<Reply> {
  try {
    const ready = await engine;
    return { answer: Reflect.apply(ready[name], ready, parameters) };
  } catch (error) {
    return {
      cause: error instanceof Error ? error.message : String(error),
      isRefusal: error instanceof Refusal,
    };
  }
}

self.onmessage = async ({ data }: MessageEvent<WebAssembly.Module | Question>): Promise<void> => {
  if (data instanceof WebAssembly.Module) {
    engine = WebAssembly.instantiate(data).then((instance) => new Engine(instance));
  } else {
    self.postMessage(await reply(data));
  }
};
