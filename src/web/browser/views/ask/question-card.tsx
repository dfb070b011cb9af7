import { hasDistances } from "../../../../model/reach/metric.js";
import { isAboutTrips, QUESTION_NAMES, QUESTIONS, seeks } from "../../../../model/spec/questions.js";
import type { Project } from "../../state/project.js";

/** Those about profit come last, as few planners have one. */
const ORDER = QUESTION_NAMES.toSorted((a, b) => Number(seeks(a, "profit")) - Number(seeks(b, "profit")));

export function QuestionCard({ project }: { project: Project }) {
  const { scenario, data, words } = project;
  // On a bare graph, a profit of 1 for each vertex is a question that people do ask.
  const lacksProfit = !data.profit && !words.isGraph && !seeks(scenario.question, "profit");
  return (
    <fieldset class="card question" aria-label="Question">
      {ORDER.filter((question) => !isAboutTrips(question) || hasDistances(data)).map((question) => {
        const isOff = seeks(question, "profit") && lacksProfit;
        return (
          <label key={question}>
            <input
              type="radio"
              name="question"
              checked={question === scenario.question}
              disabled={isOff}
              onChange={() => project.ask(question)}
            />
            <span>
              {QUESTIONS[question].title}
              {isOff && <small> Add a column of profits to the sites.</small>}
            </span>
          </label>
        );
      })}
    </fieldset>
  );
}
