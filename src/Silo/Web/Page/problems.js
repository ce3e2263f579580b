import { trouble } from "../../../Formats/Report/View/answer.js";
import { byId, refill } from "../../../Formats/Report/View/dom.js";
import { Refusal } from "./api.js";

/**
 * Does something that the user asked for, and shows why if it fails.
 * @param {string} title
 * @param {() => Promise<unknown>} action
 */
export async function attempt(title, action) {
  refill(byId("problems"));
  try {
    await action();
  } catch (failure) {
    if (failure instanceof DOMException && failure.name === "AbortError") return;

    // A request that fails on the way throws a TypeError.
    const problems = failure instanceof Refusal ? failure.problems
      : failure instanceof Error && !(failure instanceof TypeError) ? [failure.message]
        : ["The server did not answer, or hung up on a file that is too large."];
    refill(byId("problems"), trouble(title, problems));
    byId("problems").scrollIntoView({ block: "nearest" });
  }
}
