import type { Question } from "../../../../model/describe.js";
import { QUESTIONS } from "../../../verdicts.js";
import type { Project } from "../../state/project.js";

export function QuestionCard({ project }: { project: Project }) {
  const { scenario, data, words } = project;
  // On a bare graph, a profit of 1 for each vertex is a question that people do ask.
  const lacksProfit = !data.profit && !words.isGraph && scenario.question !== "solve";
  return (
    <fieldset class="card question" aria-label="Question">
      {(Object.keys(QUESTIONS) as Question[]).map((question) => {
        const isOff = question === "solve" && lacksProfit;
        return (
          <label key={question} title={isOff ? "This needs a column of profits" : undefined}>
            <input
              type="radio"
              name="question"
              checked={question === scenario.question}
              disabled={isOff}
              onChange={() => project.ask(question)}
            />
            {QUESTIONS[question]}
          </label>
        );
      })}
    </fieldset>
  );
}
