// For problems that are too large to try every set: the plan that HiGHS finds for the exported program.
let loaded;

/** Its ids, if it finds one in half a second. Reach with capacities has no program. */
export async function rivalPlan({ formats }, question, given) {
  if (question === "reach" && (given.capacity ?? given.capacityEach) !== undefined) return undefined;
  loaded ??= import("highs").then((module) => module.default());
  const highs = await loaded;
  const file = JSON.stringify({ ...given, budget: question === "cheapest" ? undefined : given.budget });
  const { problem } = await formats.readProblem({ name: "problem.json", bytes: new TextEncoder().encode(file) });
  const data = new TextDecoder().decode(await formats.writeProblem(problem, "lp"));
  let model;
  try {
    model = highs.createModel({ format: "lp", data });
    model.options.set({ output_flag: false, time_limit: 0.5, mip_rel_gap: 0 });
    model.run();
    const names = [...model.getSolution().colValue].flatMap((value, i) => (value > 0.5 ? model.getColName(i) : []));
    return (given.nodes ?? given.sites).filter((_, site) => names.includes(`x${site + 1}`)).map(({ id }) => id);
  } catch {
    // It refuses coefficients near 2^53.
    return undefined;
  } finally {
    model?.dispose();
  }
}
