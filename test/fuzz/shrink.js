/** The simplest trial found in that time which still has a fault of this kind, with that fault. */
export async function shrink(mode, library, failure, seconds) {
  const deadline = performance.now() + 1000 * seconds;
  let least = failure;
  // After a success it goes on from the same step, since those before it have just failed.
  for (let skipped = 0; performance.now() < deadline; ) {
    const before = least;
    let step = 0;
    for (const trial of mode.simpler(least.trial)) {
      if (step++ < skipped) continue;
      if (performance.now() > deadline) break;
      const fault = (await mode.check(trial, library)).faults.find(({ kind }) => kind === failure.fault.kind);
      if (!fault) continue;
      least = { trial, fault };
      break;
    }
    if (least === before && skipped === 0) break;
    skipped = least === before ? 0 : step - 1;
  }
  return least;
}
