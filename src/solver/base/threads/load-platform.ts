// The core count and threads of wherever this runs. Loaded on demand, as a small solve needs none.
import { type Platform, platform } from "./platform.js";

let loading: Promise<Platform> | undefined;

export function loadPlatform(): Promise<Platform> {
  loading ??= import("#platform").then(
    (loaded) => loaded.platform,
    () => platform,
  );
  return loading;
}
