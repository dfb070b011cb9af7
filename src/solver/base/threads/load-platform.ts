import { type Platform, platform as singleThreaded } from "./platform.js";

let loading: Promise<Platform> | undefined;

/** The core count, memory use and threads of wherever this runs. Loaded on demand, as a small solve needs none. */
export function loadPlatform(): Promise<Platform> {
  loading ??= import("#platform").then(
    ({ platform }) => platform,
    () => singleThreaded,
  );
  return loading;
}
