/** The browser's history. A jump is a new step in it, and any smaller change amends the present step. */

/** In milliseconds. Browsers limit how often the address may change. */
const AMEND_DELAY = 120;

export class Trail {
  #timer: number | undefined;

  /** `describe` gives the address of what is shown now, from its `#`. `onWrite` is called once it is written. */
  constructor(
    private readonly describe: () => string,
    private readonly onWrite: () => void,
  ) {
    // Going back should change the map, and not scroll away from it.
    history.scrollRestoration = "manual";
  }

  amend(): void {
    this.#write("replaceState", this.describe());
  }

  amendSoon(): void {
    this.cancel();
    this.#timer = setTimeout(() => this.amend(), AMEND_DELAY);
  }

  /** Leaves the address as it is, though a change was waiting to be written. */
  cancel(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
  }

  /** Makes a step of what `change` does, if it does anything. */
  jump(change: () => void): void {
    if (this.#timer !== undefined) this.amend();
    const before = this.describe();
    change();
    const after = this.describe();
    this.#write(after === before ? "replaceState" : "pushState", after);
  }

  /** Makes a step to the address `hash`, unless that is where we are. */
  lead(hash: string): void {
    if (this.#timer !== undefined) this.amend();
    this.#write(hash === location.hash ? "replaceState" : "pushState", hash);
  }

  #write(how: "pushState" | "replaceState", hash: string): void {
    this.cancel();
    try {
      // Without the part after `?`, whose fields the hash now holds.
      history[how](null, "", location.pathname + hash);
    } catch (error) {
      // Safari refuses when a held key has changed the address too often.
      if (!(error instanceof DOMException && error.name === "SecurityError")) throw error;
    }
    this.onWrite();
  }
}
