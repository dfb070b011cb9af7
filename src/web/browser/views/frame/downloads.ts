import { LIMITS } from "../../../../model/spec/questions/question.js";
import type { Question } from "../../../../model/spec/questions.js";
import { findingIn, newSiteInWords, travelInWords } from "../../../assumptions.js";
import { recommendationOf } from "../../../recommendation.js";
import { today } from "../../../report/data.js";
import { isEdited, rulesOf, type Scenario } from "../../../scenario.js";
import { type Status, statusOf } from "../../../verdicts.js";
import type { Project } from "../../state/project.js";
import { namesOf } from "../../state/sources.js";
import { clerk } from "../../worker/thread.js";
import type { MapSelection } from "../map/plan-map.js";
import { inPageTerms } from "../open/terms.js";
import type { MenuItem } from "./menu.js";

const PATIENCE_MS = 400;

type Content = string | Uint8Array | Blob;

function save(name: string, content: Content): void {
  const href = URL.createObjectURL(new Blob([content as BlobPart]));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

function stemOf(title: string): string {
  const words = title.replace(/(\.[a-z]{2,8})+(?= \+ |$)/gi, "").match(/[\p{L}\p{N}]+/gu) ?? ["domsack"];
  const whole = words.join("-").toLowerCase();
  return /^.{1,60}(?=-|$)/u.exec(whole)?.[0] ?? whole.slice(0, 60);
}

const ASKED: Record<Question, string> = {
  solve: "most profit",
  cheapest: "least cost",
  coverage: "most served",
  nearest: "short trips",
  reach: "longest trip",
};

/** For a scenario that has no name: its question and limits. */
function scenarioInBrief(scenario: Scenario): string {
  const rules = rulesOf(scenario);
  const limits = LIMITS.flatMap((name) =>
    rules[name] === undefined ? [] : `${/size/i.test(name) ? "sites" : name} ${rules[name]}`,
  );
  return [ASKED[scenario.question], rules.within, rules.serve, ...limits, isEdited(scenario) && "what if"]
    .filter(Boolean)
    .join(" ");
}

export function downloadsOf(
  project: Project,
  { picture }: MapSelection,
  notify: (notice?: Status) => void,
): MenuItem[] {
  const { title, credit, source, scenario, answer, words, data, scenarioName, rival } = project;
  const network = project.networkOf(scenario);
  const solution = answer && "vertices" in answer.result ? answer.result : undefined;
  const onFault = ({ message }: Error) => notify({ tone: "bad", headline: "Cannot download", detail: message });
  const ofPlan = `${stemOf(title)}-${stemOf(scenarioName ?? scenarioInBrief(scenario))}`;
  const item = (
    name: string,
    about: string,
    ending: string,
    make?: () => Promise<Content | undefined>,
    stem = ofPlan,
  ) => ({
    name,
    about,
    disabled: !make,
    onPick: () => make?.().then((content) => content && save(`${stem}-${ending}`, content), onFault),
  });
  const plan = (format: "csv" | "xlsx" | "geojson") =>
    solution && (() => clerk.run("writePlan", { source, scenario, result: solution, format }));
  const report = (hasAppendix: boolean) =>
    answer &&
    network &&
    (async () => {
      const waiting = setTimeout(
        () =>
          notify({
            tone: "fair",
            headline: "Preparing the paper",
            detail: "Its curve is being drawn, and its plan tested.",
          }),
        PATIENCE_MS,
      );
      const [curve] = await Promise.all([project.curves.finished(), project.advice.testFirmness(answer)]);
      clearTimeout(waiting);
      notify(undefined);
      const added = scenario.added.map((site) => newSiteInWords(site, network));
      const findings = project.warnings.map((warning) => inPageTerms(findingIn(warning), words.isGraph));
      return clerk.run("writeReport", {
        source,
        scenario,
        result: answer.result,
        shown: {
          title: title === namesOf(source) ? undefined : title,
          remarks: project.state.notes,
          scenario: scenarioName,
          date: today(),
          hasAppendix,
          backdrop: network.backdrop,
          ownCount: data.siteCount === undefined ? data.vertexCount : undefined,
          words,
          curve,
          tested: project.advice.firmnessOf(answer)?.found?.tested,
          notes: [...travelInWords(data, source.options), ...added, ...(credit ? [credit] : findings)],
        },
      });
    });
  const caption = () => {
    const onMap = (rival ?? answer)?.plan;
    const sureness = rival ? `Runner-up ${rival.index + 1}` : answer && statusOf(answer, project.asked).headline;
    const heading = [title, scenarioName, sureness].filter(Boolean).join(" · ");
    return onMap && network ? `${heading}. ${recommendationOf(onMap, network, project.asked)}` : heading;
  };

  return [
    item("Report", "The paper and its appendix, to hand on or print", "report.html", report(true)),
    item("One-page paper", "The same without the long lists", "paper.html", report(false)),
    item("Plan for Excel", `Each ${words.place[0]}, and who serves it`, "plan.xlsx", plan("xlsx")),
    item("Plan as CSV", "The same, as plain text", "plan.csv", plan("csv")),
    item(
      "Plan as GeoJSON",
      data.lat ? "For a GIS" : "Needs latitudes and longitudes",
      "plan.geojson",
      data.lat && plan("geojson"),
    ),
    item(
      "Picture",
      "The map as shown and its legend, in PNG",
      "plan.png",
      network && (async () => picture.current?.toPng(caption())),
    ),
    item(
      "Project",
      "Opens here or on the command line",
      "project.json",
      () => clerk.run("writeProject", { source, work: project.work }),
      stemOf(title),
    ),
  ];
}
