/** The way from one camera to another: out until both places are in view, and in again. */

import type { Camera } from "./camera";

/** The camera at each time from 0 to 1. */
export function flight(from: Camera, to: Camera): (time: number) => Camera {
  const pixelsApart = Math.hypot(from.x(to.j) - from.centre.x, from.y(to.i) - from.centre.y);
  const farthest = Math.min(from.scale, to.scale, (from.scale * from.shorterSide) / pixelsApart);
  const [out, back] = [Math.log2(from.scale / farthest), Math.log2(to.scale / farthest)];
  const turn = (out + 0.5) / (out + back + 1);

  return (time) => {
    if (time >= 1) return to;
    const eased = time * time * (3 - 2 * time);
    // Each leg is measured from its own end, so that end stays in view however deep the zoom.
    const [near, far, gone] = eased < turn ? [from, to, eased / turn] : [to, from, (1 - eased) / (1 - turn)];
    const scale = near.scale * (farthest / near.scale) ** gone;
    const share = gone * (near === from ? turn : 1 - turn) * (farthest / scale);
    const towards = (start: bigint, end: bigint): bigint =>
      start + BigInt(Math.round(Number(end - start) * share));
    return to.placed({ i: towards(near.i, far.i), j: towards(near.j, far.j) }, scale);
  };
}
