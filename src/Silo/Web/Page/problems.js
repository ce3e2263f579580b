import { trouble } from "../../../Formats/Report/View/answer.js";
import { byId, html, refill } from "../../../Formats/Report/View/dom.js";
import { Refusal } from "./api.js";
import { questionList } from "./asking.js";

/**
 * Does something that the user asked for, and shows why if it fails.
 * @param {string} title
 * @param {() => Promise<unknown>} action
 * @param {Remap} [answer] Takes the answer to a question that stands in its way.
 */
export async function attempt(title, action, answer) {
  refill(byId("problems"));
  try {
    await action();
  } catch (failure) {
    if (failure instanceof DOMException && failure.name === "AbortError") return;

    // A request that fails on the way throws a TypeError.
    const problems = failure instanceof Refusal ? failure.problems
      : failure instanceof Error && !(failure instanceof TypeError) ? [failure.message]
        : ["The server did not answer, or hung up on a file that is too large."];
    const questions = failure instanceof Refusal && answer ? failure.questions : [];
    const errors = problems.filter((text) => !questions.some((question) => text.endsWith(question.text)));
    refill(byId("problems"), errors.length > 0 && trouble(title, errors),
      answer !== undefined && questions.length > 0 && html("section", { class: "card" }, questionList(questions, answer)));
    byId("problems").scrollIntoView({ block: "nearest" });
  }
}
