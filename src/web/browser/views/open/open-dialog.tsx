import { optionsOfFile } from "../../../../formats/base/scopes.js";
import { NO_REACH } from "../../../../input/problem.js";
import { QUESTIONS } from "../../../../model/spec/questions.js";
import { voiceOf } from "../../../../words/voice.js";
import { lacksReach } from "../../../scenario.js";
import { reachHint, sizeInWords, wordsFor } from "../../../words.js";
import type { Desk } from "../../state/desk.js";
import type { Opening } from "../../state/opening.js";
import { isUnready, lacksPositions, warningsOf, wastesDistances } from "../../state/sources.js";
import type { Opened, PageSource, Refused } from "../../worker/protocol.js";
import { FILE_ROLES } from "../../worker/protocol.js";
import { Dialog } from "../shared/dialog.js";
import { StatusLine } from "../shared/summary.js";
import { ColumnsPreview, flagsChosenIn, TABLES } from "./columns-preview.js";
import { DropZone, FileList } from "./files.js";
import { KeptWork } from "./kept-work.js";
import { ReadingOptions } from "./reading-options.js";
import { inPageTerms } from "./terms.js";

export function OpenDialog({ desk, opening }: { desk: Desk; opening: Opening }) {
  const { source, reading, isCurrent, fault, replaced } = opening.state;
  const onFiles = (files: File[]) => desk.takeFiles(files);
  // Where only the reach is lacking, the click that leaves its field must still count.
  const isRefused = isCurrent && reading !== undefined && ("error" in reading || lacksPositions(reading));
  const footer = (
    <>
      <p class="hint">Your files stay in this browser.</p>
      <button type="button" class="button" onClick={() => desk.closeDialog()}>
        Cancel
      </button>
      <button type="button" class="button primary" aria-disabled={!source || isRefused} onClick={() => desk.confirm()}>
        Solve
      </button>
    </>
  );
  return (
    <Dialog
      title="Open your data"
      kind="open"
      footer={footer}
      onClose={() => desk.putDialogAside()}
      onEnter={() => desk.confirm()}
    >
      {replaced && (
        <p class="hint" role="status">
          {replaced}
        </p>
      )}
      {fault && <StatusLine tone="bad" headline="Cannot open this" detail={fault} />}
      {source ? <FileList opening={opening} source={source} onFiles={onFiles} /> : <DropZone onFiles={onFiles} />}
      {source ? <Reading desk={desk} opening={opening} source={source} reading={reading} /> : <KeptWork desk={desk} />}
    </Dialog>
  );
}

function Reading({
  desk,
  opening,
  source,
  reading,
}: {
  desk: Desk;
  opening: Opening;
  source: PageSource;
  reading?: Opened | Refused;
}) {
  const { files, options } = source;
  const opened = reading && "problem" in reading ? reading : undefined;
  const message =
    reading && "error" in reading
      ? reading.error
      : opened && isUnready(opened, source)
        ? "--within"
        : opened?.warnings.join();
  const onChange = (change: PageSource["options"]) => opening.setOptions(change);
  // Sites and places each have their own choice of a column.
  const scopeOf = (kind: string) =>
    FILE_ROLES.find(
      (role) =>
        role === kind &&
        (role === "vertices"
          ? files.graph && files.vertices
          : files[role] || (reading?.columns.places && !files.sites && !files.places)),
    );
  const hasSides = Boolean(files.sites ?? files.places ?? opened?.problem.siteCount);
  return (
    <>
      <Verdict source={source} reading={reading} onTrips={() => desk.confirmForTrips()} />
      <ReadingOptions
        key={files}
        isStreets={/\.(osm|pbf)\b/i.test(files.graph?.name ?? "")}
        options={options}
        message={message ?? ""}
        without={flagsChosenIn(reading?.columns ?? {})}
        onChange={onChange}
      />
      {TABLES.map((name) => {
        const table = reading?.columns[name];
        const kind = name === "vertices" && hasSides ? "sites" : name;
        const scope = scopeOf(kind);
        const own = scope ? { ...options, ...optionsOfFile(scope, scope, options) } : options;
        const record = opened?.reading.find(({ role }) => role === kind);
        return (
          table && (
            <ColumnsPreview
              key={kind}
              kind={kind}
              table={table}
              record={record}
              options={own}
              onChange={scope ? (change) => opening.choose(scope, change) : onChange}
            />
          )
        );
      })}
      {opened && opened.notes.length > 0 && (
        <p class="hint">{inPageTerms(opened.notes.join(" "), voiceOf(opened.problem).isGraph)}</p>
      )}
    </>
  );
}

function Verdict({
  source,
  reading,
  onTrips,
}: {
  source: PageSource;
  reading?: Opened | Refused;
  onTrips: () => void;
}) {
  const askForReach = (detail: string) => (
    <StatusLine tone="fair" headline="How far does a site serve?" detail={`${detail} Or do without one:`}>
      <button type="button" class="button small" onClick={onTrips}>
        {QUESTIONS.nearest.title}
      </button>
    </StatusLine>
  );
  if (!reading) return <StatusLine headline="Reading" />;
  if ("error" in reading && reading.error.includes(NO_REACH)) return askForReach("Give a reach, such as 5km or 10min.");
  if ("error" in reading)
    return <StatusLine tone="bad" headline="Cannot read this" detail={inPageTerms(reading.error)} />;
  const { problem, edgeCount } = reading;
  const terms = wordsFor(problem);
  const size = sizeInWords(problem, terms, edgeCount);
  const isWasteful = wastesDistances(reading, source);
  const warnings = [...(problem.demandFault ? [problem.demandFault] : []), ...warningsOf(reading, source)];
  return (
    <>
      {lacksPositions(reading) ? (
        <StatusLine
          tone="bad"
          headline="Where are they?"
          detail={`${size}. Choose the columns of positions in both tables, or add a table of distances.`}
        />
      ) : lacksReach(problem) || isWasteful ? (
        askForReach(`${size}. Give a reach ${isWasteful ? "by the table" : reachHint(problem)}.`)
      ) : (
        <StatusLine
          tone={problem.demandFault ? "fair" : "good"}
          headline={problem.demandFault ? "The people cannot be counted" : "Ready"}
          detail={size}
        />
      )}
      {warnings.map((warning) => (
        <StatusLine key={warning} tone="fair" headline="Check" detail={inPageTerms(warning, terms.isGraph)} />
      ))}
    </>
  );
}
