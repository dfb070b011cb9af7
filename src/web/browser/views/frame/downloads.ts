import { seeks } from "../../../../model/spec/questions.js";
import { counted } from "../../../../words/text.js";
import { newSiteInWords } from "../../../assumptions.js";
import { statusOf } from "../../../verdicts.js";
import { amount } from "../../../words.js";
import type { Project } from "../../state/project.js";
import { namesOf } from "../../state/sources.js";
import { clerk } from "../../worker/thread.js";
import type { MapSelection } from "../map/plan-map.js";
import { inPageTerms } from "../open/terms.js";
import type { MenuItem } from "./menu.js";

type Content = string | Uint8Array | Blob;

function save(name: string, content: Content): void {
  const href = URL.createObjectURL(new Blob([content as BlobPart]));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

function stemOf(title: string): string {
  const words = title.replace(/(\.[a-z]{2,8})+(?= \+ |$)/gi, "").match(/[\p{L}\p{N}]+/gu) ?? ["domsack"];
  return words.join("-").toLowerCase().slice(0, 60);
}

export function downloadsOf(project: Project, { picture }: MapSelection, onFault: (error: Error) => void): MenuItem[] {
  const { title, credit, source, scenario, answer, words, data } = project;
  const network = project.networkOf(scenario);
  const solution = answer && "vertices" in answer.result ? answer.result : undefined;
  const item = (name: string, about: string, ending: string, make?: () => Promise<Content | undefined>) => ({
    name,
    about,
    disabled: !make,
    onPick: () => make?.().then((content) => content && save(`${stemOf(title)}-${ending}`, content), onFault),
  });
  const plan = (format: "csv" | "xlsx" | "geojson") =>
    solution && (() => clerk.run("writePlan", { source, scenario, result: solution, format }));
  const report =
    answer &&
    network &&
    (() => {
      const { curve, stale } = project.curves.state;
      const added = scenario.added.map((site) => newSiteInWords(site, network));
      const notes = [
        ...added,
        ...(credit ? [credit] : project.warnings.map((warning) => inPageTerms(warning, words.isGraph))),
      ];
      const name = title === namesOf(source) ? undefined : title;
      const shown = { title: name, backdrop: network.backdrop, words, curve: stale ? undefined : curve, notes };
      return clerk.run("writeReport", { source, scenario, result: answer.result, ...shown });
    });
  const caption = [
    title,
    answer?.plan &&
      (seeks(scenario.question, "profit")
        ? `profit ${amount(answer.plan.profit)}`
        : `${counted(answer.plan.servedDemand, ...words.demand)} served`),
    solution && `cost ${amount(solution.cost)}`,
    answer && statusOf(answer, project.asked).headline,
  ];

  return [
    item("Report", "One file to hand on or print", "report.html", report),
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
      "The map as shown, in PNG",
      "plan.png",
      network && (async () => picture.current?.toPng(caption.filter(Boolean).join(" · "))),
    ),
    item("Project", "Opens here or on the command line", "project.json", () =>
      clerk.run("writeProject", { source, work: project.work }),
    ),
  ];
}
