// The key stays in this tab, and travels only in a header.
const keyName = "eelrp-api-key";

/** The server's answer to a request that it would not or could not serve. */
export class Refusal extends Error {
  /** @param {number} status @param {string[]} problems @param {Question[]} questions */
  constructor(status, problems, questions = []) {
    super(problems[0]);
    this.status = status;
    this.problems = problems;
    this.questions = questions;
  }
}

/** @param {string} key */
export const useKey = (key) => sessionStorage.setItem(keyName, key);

export const hasKey = () => sessionStorage.getItem(keyName) !== null;

/** @param {number} milliseconds */
export const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

/** @param {string} path @param {RequestInit} options */
export async function request(path, options = {}) {
  const response = await fetch(path, { ...options, headers: hasKey() ? { Authorization: `Bearer ${sessionStorage.getItem(keyName)}` } : {} });
  if (response.ok) return response;
  const problem = await response.json().catch(() => ({}));
  const problems = problem.problems ?? [problem.detail ?? `The server answered ${response.status}.`];
  throw new Refusal(response.status, problems, problem.questions);
}

/** @param {string} path @param {RequestInit} [options] */
export const requestJson = async (path, options) => (await request(path, options)).json();

/**
 * A job's events. EventSource cannot send the key, so the stream is read by hand. A slow reader gets only the latest.
 * @param {string} id @param {AbortSignal} signal @returns {AsyncGenerator<Job>}
 */
export async function* jobEvents(id, signal) {
  const { body } = await request(`v1/jobs/${id}/events`, { signal });
  const reader = /** @type {NonNullable<typeof body>} */ (body).pipeThrough(new TextDecoderStream()).getReader();
  for (let rest = "", chunk; !(chunk = await reader.read()).done;) {
    const lines = (rest + chunk.value).split("\n");
    rest = lines.pop() ?? "";
    const latest = lines.findLast((line) => line.startsWith("data:"));
    if (latest) yield JSON.parse(latest.slice("data:".length));
  }
}

/** @param {string} id Of a job. @param {AbortSignal} signal @returns {RouteSource} */
export const jobRoutes = (id, signal) => ({
  day: (_, day) => requestJson(`v1/jobs/${id}/view/routes?${new URLSearchParams({ day })}`, { signal }),
  visits: () => requestJson(`v1/jobs/${id}/view/visits`, { signal }),
});

/** @param {string} path @param {string} fileName */
export const download = async (path, fileName) => save(await (await request(path)).blob(), fileName);

/** @param {Blob} content @param {string} fileName */
export function save(content, fileName) {
  const href = URL.createObjectURL(content);
  Object.assign(document.createElement("a"), { href, download: fileName }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
