// Single passes over all candidates, in WebAssembly for the lengths at which JavaScript would still be interpreted.
import { hot } from "../../model/hot.js";
import { magnitudePass, ratioPass, signedPass, totalsPass, weighPass } from "./passes.js";

/** Below this range, a call costs more than the pass. Above it, JavaScript gets compiled during the first pass. */
const isMidSized = ({ length }: Float64Array) => length >= 200 && length <= 100_000;

export const weigh = hot("weighPass", weighPass, isMidSized);
export const chosenTotals = hot("totalsPass", totalsPass, ({ cost }) => isMidSized(cost));
export const signedSums = hot("signedPass", signedPass, isMidSized);
export const magnitudeSums = hot("magnitudePass", magnitudePass, isMidSized);
export const sampledRatios = hot("ratioPass", ratioPass, isMidSized);
