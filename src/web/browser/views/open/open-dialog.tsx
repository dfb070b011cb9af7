import { hasReach } from "../../../../model/reach/metric.js";
import { voiceOf } from "../../../../words/voice.js";
import { lacksReach } from "../../../scenario.js";
import { reachHint, sizeInWords, wordsFor } from "../../../words.js";
import type { Desk } from "../../state/desk.js";
import type { Opening } from "../../state/opening.js";
import { warningsOf } from "../../state/sources.js";
import type { Opened, PageSource, Refused } from "../../worker/protocol.js";
import { Dialog } from "../shared/dialog.js";
import { StatusLine } from "../shared/summary.js";
import { ColumnsPreview, flagsChosenIn, TABLES } from "./columns-preview.js";
import { DropZone, FileList } from "./files.js";
import { KeptWork } from "./kept-work.js";
import { ReadingOptions } from "./reading-options.js";
import { inPageTerms } from "./terms.js";

export function OpenDialog({ desk, opening }: { desk: Desk; opening: Opening }) {
  const { source, reading, isCurrent, fault } = opening.state;
  const onFiles = (files: File[]) => desk.takeFiles(files);
  // Where only the reach is lacking, the click that leaves its field must still count.
  const isRefused = isCurrent && reading !== undefined && "error" in reading;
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
    <Dialog title="Open your data" kind="open" footer={footer} onClose={() => desk.closeDialog()}>
      {fault && <StatusLine tone="bad" headline="Cannot open this" detail={fault} />}
      {source ? <FileList opening={opening} source={source} onFiles={onFiles} /> : <DropZone onFiles={onFiles} />}
      {source ? <Reading opening={opening} source={source} reading={reading} /> : <KeptWork desk={desk} />}
    </Dialog>
  );
}

function Reading({ opening, source, reading }: { opening: Opening; source: PageSource; reading?: Opened | Refused }) {
  const { files, options } = source;
  const opened = reading && "problem" in reading ? reading : undefined;
  const message =
    reading && "error" in reading
      ? reading.error
      : opened && lacksReach(opened.problem)
        ? "--within"
        : opened?.warnings.join();
  const onChange = (change: PageSource["options"]) => opening.setOptions(change);
  const hasSides = Boolean(files.sites ?? files.places ?? opened?.problem.siteCount);
  return (
    <>
      <Verdict source={source} reading={reading} />
      <ReadingOptions
        key={files}
        options={options}
        message={message ?? ""}
        without={flagsChosenIn(reading?.columns ?? {})}
        onChange={onChange}
      />
      {TABLES.map((name) => {
        const table = reading?.columns[name];
        const kind = name === "vertices" && hasSides ? "sites" : name;
        return table && <ColumnsPreview key={kind} kind={kind} table={table} options={options} onChange={onChange} />;
      })}
      {opened && opened.notes.length > 0 && (
        <p class="hint">{inPageTerms(opened.notes.join(" "), voiceOf(opened.problem).isGraph)}</p>
      )}
    </>
  );
}

function Verdict({ source, reading }: { source: PageSource; reading?: Opened | Refused }) {
  if (!reading) return <StatusLine headline="Reading" />;
  if ("error" in reading)
    return <StatusLine tone="bad" headline="Cannot read this" detail={inPageTerms(reading.error)} />;
  const { problem, edgeCount } = reading;
  const terms = wordsFor(problem);
  const size = sizeInWords(problem, terms, edgeCount);
  // Without a reach, a table of distances would let every site serve every place that it lists.
  const wastesDistances =
    problem.siteCount !== undefined &&
    !hasReach(problem) &&
    reading.warnings.some((warning) => warning.includes("--distance"));
  return (
    <>
      {lacksReach(problem) || wastesDistances ? (
        <StatusLine
          tone="fair"
          headline="How far does a site serve?"
          detail={`${size}. Give a reach ${wastesDistances ? "by the table" : reachHint(problem)}.`}
        />
      ) : (
        <StatusLine tone="good" headline="Ready" detail={size} />
      )}
      {warningsOf(reading, source).map((warning) => (
        <StatusLine key={warning} tone="fair" headline="Check" detail={inPageTerms(warning, terms.isGraph)} />
      ))}
    </>
  );
}
