import { useState } from "preact/hooks";
import { seeks } from "../../../../model/spec/questions.js";
import { counted } from "../../../../words/text.js";
import { firstScenario, isSame } from "../../../scenario.js";
import type { Desk } from "../../state/desk.js";
import { copyNumberOf } from "../../state/shelf.js";
import { ForgetDialog } from "../shared/forget-dialog.js";

const FAULTS = { full: "This browser’s storage is full", blocked: "This browser’s storage is blocked" };

/** Where the data is from, and whether the work is safe. */
export function Footer({ desk }: { desk: Desk }) {
  const { project } = desk.state;
  const { fault, saving } = desk.shelf.state;
  const { key } = desk;
  const [isForgetting, setForgetting] = useState(false);
  return (
    <footer class="hint">
      <p>
        {project?.credit}
        {project?.credit && !isSame(project.scenario, firstScenario(project.data)) && (
          <>
            {" "}
            <button type="button" class="link" onClick={() => project.change(firstScenario(project.data))}>
              Reset the example
            </button>
          </>
        )}
        {project && !project.credit && (
          <>
            {project.data.credit && `${project.data.credit}. `}
            {!project.data.cost &&
              `No costs were given, so each ${project.shown?.plan?.today ? "new " : ""}${project.words.site[0]} costs 1. `}
            {!project.data.profit &&
              seeks(project.scenario.question, "profit") &&
              "No profits were given, so each earns 1. "}
            {project.warnings.length > 0 && (
              <strong class="warned">{counted(project.warnings.length, "warning")} about the files. </strong>
            )}
            <button type="button" class="link" onClick={() => desk.reviewColumns()}>
              Review the columns
            </button>
          </>
        )}
      </p>
      <p class="keeping" data-saving={saving}>
        {fault && (
          <strong class="warned" role="alert">
            {FAULTS[fault]}, so your work is not saved. Download the project to keep it.
          </strong>
        )}
        {!fault && key !== undefined && desk.shelf.has(key) ? (
          <>
            Saved in this browser only ·{" "}
            <button type="button" class="link" onClick={() => setForgetting(true)}>
              Forget
            </button>
          </>
        ) : (
          !fault && "Your data stays in this browser"
        )}{" "}
        · <a href="licences.txt">Licences</a>
      </p>
      {isForgetting && (
        <ForgetDialog
          what={`${copyNumberOf(key ?? "") ? `copy ${copyNumberOf(key ?? "")} of ` : ""}“${project?.title}”`}
          onForget={() => desk.forget(key)}
          onClose={() => setForgetting(false)}
        />
      )}
    </footer>
  );
}
