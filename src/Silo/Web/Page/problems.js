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
    const problems = failure instanceof Refusal ? failure.problems : ["The server did not answer, or hung up on a file that is too large."];
    refill(byId("problems"), trouble(title, problems));
    byId("problems").scrollIntoView({ block: "nearest" });
  }
}
