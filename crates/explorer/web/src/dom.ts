/** The page's elements, with their types checked. */

export function element<T extends HTMLElement>(id: string, type: new () => T): T {
  const found = document.getElementById(id);
  if (!(found instanceof type)) throw new Error(`the page has no ${id}`);
  return found;
}

export const byId = (id: string): HTMLElement => element(id, HTMLElement);

/** Gives `target` this text, with `lead` in bold. */
export function fill(target: HTMLElement, text: string, lead = ""): HTMLElement {
  const bold = document.createElement("strong");
  bold.textContent = lead;
  target.replaceChildren(...(lead ? [bold] : []), ...(text ? [text] : []));
  return target;
}

/** As `fill`, by id. Unchanged text is left, so that it is not read aloud again. */
export function write(id: string, text: string, lead = ""): void {
  if (byId(id).textContent !== lead + text) fill(byId(id), text, lead);
}

/** Shows `message` as the field's error, or clears it. */
export function complain(field: string, message: string): void {
  write(`${field}-error`, message);
  byId(field).setAttribute("aria-invalid", String(message !== ""));
}

/** A colour of the style sheet, which follows the light or dark scheme. */
export function themed(name: "page" | "ground" | "text" | "quiet" | "line"): string {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);
}

export const font = (pixels: number, weight = 400): string => `${weight} ${pixels}px system-ui, sans-serif`;

/** Clears `canvas`, gives it this size in CSS pixels, and returns a pen that draws in those. */
export function blank(
  canvas: HTMLCanvasElement,
  width: number,
  height: number,
  density: number,
): CanvasRenderingContext2D {
  const pen = canvas.getContext("2d");
  if (!pen) throw new Error("this browser cannot draw on a canvas");
  const [across, down] = [Math.round(width * density), Math.round(height * density)];
  if (canvas.width !== across || canvas.height !== down)
    Object.assign(canvas, { width: across, height: down });
  pen.setTransform(density, 0, 0, density, 0, 0);
  pen.clearRect(0, 0, width + 1, height + 1);
  return pen;
}
