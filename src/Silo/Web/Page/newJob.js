import { byId } from "../../../Formats/Report/View/dom.js";
import { request, requestJson } from "./api.js";
import { attempt } from "./problems.js";

/** @param {() => Promise<File[]>} getFiles */
async function submit(getFiles) {
  byId("new-job").classList.add("busy");
  await attempt("This input cannot be solved", async () => {
    const [files, body] = [await getFiles(), new FormData()];
    files.forEach((file) => body.append("instance", file));
    const timeLimit = /** @type {HTMLInputElement} */ (byId("time-limit")).value;
    const query = new URLSearchParams({ timeLimit, name: files.length > 1 ? "tables" : files[0].name });
    location.hash = (await requestJson(`v1/jobs?${query}`, { method: "POST", body })).id;
  });
  byId("new-job").classList.remove("busy");
}

/** Files may be dropped anywhere on the page. */
export function offerNewJobs() {
  const picker = /** @type {HTMLInputElement} */ (byId("file"));
  const submitAll = (/** @type {FileList | null | undefined} */ list) => {
    const files = [...(list ?? [])];
    return files.length > 0 && submit(async () => files);
  };
  picker.addEventListener("change", async () => {
    await submitAll(picker.files);
    picker.value = "";
  });
  for (const type of /** @type {const} */ (["dragover", "dragleave", "drop"])) {
    addEventListener(type, (event) => {
      event.preventDefault();
      document.body.classList.toggle("dragging", type === "dragover");
      if (type === "drop") submitAll(event.dataTransfer?.files);
    });
  }

  for (const example of byId("examples").querySelectorAll("button")) {
    example.addEventListener("click", () => submit(async () => [new File([await (await request(`examples/${example.value}`)).blob()], example.value)]));
  }
}
