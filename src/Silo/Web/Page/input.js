import { requestJson } from "./api.js";
import { mappingFile, subjectOf } from "./mapping.js";

// Only an instance is ever larger, and need not be sent just to learn that.
const largestSorted = 30e6;

export const isMapping = (/** @type {File} */ file) => /(^|\.)mapping( \(\d+\))?\.csv$/i.test(file.name);

/** The files that the user has dropped, and the choices made in reading them. Every run is made from these. */
export class Input {
  /** @type {File[]} */
  network = [];

  /** @type {File | undefined} */
  today;

  /** @type {File | undefined} */
  scenarios;

  /** The lines that were made on the page. @type {MappingLine[]} */
  mapping = [];

  /** Whether it has no depots, and a study is to propose them. */
  lacksDepots = false;

  /** Told when the mapping has changed. */
  changed = () => {};

  get data() {
    return this.network.filter((file) => !isMapping(file));
  }

  get name() {
    return this.data.length === 1 ? this.data[0].name : "tables";
  }

  /** The query under which the server can read it. */
  get reading() {
    return this.lacksDepots ? "?newSites=1&siteCost=0" : "";
  }

  /**
   * A network replaces the last. Today's plan and the what-ifs stay if it is only a newer copy.
   * @param {File[]} dropped
   * @returns {Promise<boolean>} Whether they hold a network.
   */
  async add(dropped) {
    // A file that is saved again in a spreadsheet can no longer be read through its old handle.
    const files = await Promise.all(dropped.map(async (file) => new File([await file.arrayBuffer()], file.name)));
    const small = files.filter((file) => file.size <= largestSorted);
    const body = new FormData();
    small.forEach((file) => body.append("instance", file));

    /** @type {string[]} */
    const roles = small.length > 0 ? await requestJson("v1/previews/roles", { method: "POST", body }) : [];
    const withRole = (/** @type {string} */ role) =>
      files.filter((file) => (roles[small.indexOf(file)] ?? "instance") === role);
    const [network, today, scenarios] = ["instance", "today", "scenarios"].map(withRole);
    const several = [today, scenarios].find((alike) => alike.length > 1)?.map((file) => file.name);
    if (several) throw new Error(`${several.join(" and ")} are of one kind. Drop only one of them.`);

    const namesOf = (/** @type {File[]} */ list) => list.map((file) => file.name).sort().join("/");
    if (network.length > 0 && this.network.length > 0 && namesOf(network) !== namesOf(this.network)) {
      [this.today, this.scenarios, this.mapping] = [undefined, undefined, []];
    }

    if (network.length > 0) [this.network, this.lacksDepots] = [network, false];
    [this.today, this.scenarios] = [today[0] ?? this.today, scenarios[0] ?? this.scenarios];
    return network.length > 0;
  }

  /** Replaces the page's earlier line on the same thing. Without a field, it only takes that back. @type {Remap} */
  answer(change) {
    const line = { table: "", heading: "", field: "", unit: "", value: "", note: "", ...change };
    this.mapping = [...this.mapping.filter((other) => subjectOf(other) !== subjectOf(line)), ...(line.field ? [line] : [])];
    this.changed();
  }

  /** @param {MappingLine} line */
  undo(line) {
    this.mapping = this.mapping.filter((other) => other !== line);
    this.changed();
  }

  /** The request that sends the network. @param {Record<string, File | undefined>} parts Any others. */
  form(parts = {}) {
    const body = new FormData();
    this.network.forEach((file) => body.append("instance", file));
    if (this.mapping.length > 0) body.append("mapping", mappingFile(this.mapping));
    for (const [name, file] of Object.entries(parts)) if (file) body.append(name, file);
    return { method: "POST", body };
  }
}

export const givenInput = new Input();
