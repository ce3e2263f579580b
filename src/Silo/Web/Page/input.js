import { requestJson } from "./api.js";
import { mappingFile, subjectOf } from "./mapping.js";

// Only a network is ever larger, and need not be sent just to learn that. A workbook may hold more.
const largestSorted = 30e6;

const isMapping = (/** @type {File} */ file) => /(^|\.)mapping( \(\d+\))?\.csv$/i.test(file.name);

/** A browser numbers a second download of the same file. @param {Dropped} dropped */
const copyName = ({ file }) => file.name.replace(/ \(\d+\)(?=\.\w+$)/, "").toLowerCase();

/** @param {Dropped[]} files @param {Role} role */
const withRole = (files, role) => files.filter(({ roles }) => roles.includes(role));

/** Whether they are a network without any other file. @param {Dropped[]} parts */
function areWhole(parts) {
  const tables = parts.flatMap((part) => part.tables ?? []);
  return parts.some((part) => part.isWhole)
    || (["vehicles", "depots"].every((table) => tables.includes(table)) && tables.some((table) => table === "customers" || table === "orders"));
}

/** Asks the server what each file holds. @param {File[]} dropped @returns {Promise<Dropped[]>} */
async function sortFiles(dropped) {
  // A file that is saved again in a spreadsheet can no longer be read through its old handle.
  const files = await Promise.all(dropped.map(async (file) => new File([await file.arrayBuffer()], file.name)));
  const sent = files.filter((file) => !isMapping(file) && (file.size <= largestSorted || /\.xls[xm]?$/i.test(file.name)));
  const body = new FormData();
  sent.forEach((file) => body.append("instance", file));

  /** @type {Omit<Dropped, "file">[]} */
  const contents = sent.length > 0 ? await requestJson("v1/previews/roles", { method: "POST", body }) : [];
  return files.map((file) => {
    const isTable = /\.[ct]sv$/i.test(file.name);
    return { file, ...contents[sent.indexOf(file)] ?? { roles: [isMapping(file) ? "mapping" : "instance"], tables: isTable ? [] : null, isWhole: !isTable } };
  });
}

/** The files that the user has dropped, and the choices made about them. Every run is made from these. */
export class Input {
  /** @type {Dropped[]} */
  files = [];

  /** The lines that were made on the page. @type {MappingLine[]} */
  mapping = [];

  /** Where the user has overruled the file, by the depot's id. @type {Map<string, { label: string, status: Depot["status"] }>} */
  depotChoices = new Map();

  /** The same for whether a depot is open today. @type {Map<string, boolean>} */
  todayChoices = new Map();

  /** Whether it has no depots, and a study is to propose them. */
  lacksDepots = false;

  /** Whether the server has read these files as a network. */
  wasRead = false;

  /** Told when the mapping or a choice has changed. */
  changed = () => {};

  get network() {
    return withRole(this.files, "instance");
  }

  get hasTables() {
    return this.network.some(({ tables }) => tables !== null);
  }

  get today() {
    return this.#fileFor("today");
  }

  get scenarios() {
    return this.#fileFor("scenarios");
  }

  get name() {
    return this.network.length === 1 ? this.network[0].file.name : "tables";
  }

  /** The query under which the server can read it. */
  get reading() {
    return this.lacksDepots ? "?newSites=1&siteCost=0" : "";
  }

  /**
   * Files add to those that are there, and replace only their own earlier copies. Another whole network starts afresh.
   * @param {File[]} dropped
   * @returns {Promise<{ replaced: string[], isAnother: boolean }>} The names of the files that have made way.
   */
  async add(dropped) {
    const added = await sortFiles(dropped);
    const alone = added.filter(({ roles }) => !roles.includes("instance"));
    const several = [withRole(alone, "today"), withRole(alone, "scenarios")].find((alike) => alike.length > 1);
    if (several) throw new Error(`${several.map(({ file }) => file.name).join(" and ")} are of one kind. Drop only one of them.`);

    const [before, parts] = [this.files, withRole(added, "instance")];
    const isAnother = this.#isAnother(parts);
    if (isAnother) this.clear();
    this.files = [...this.files.filter((old) => !added.some((own) => supersedes(own, old))), ...added];
    if (parts.some(({ tables }) => tables?.includes("depots"))) this.lacksDepots = false;
    return { replaced: before.filter((old) => !this.files.includes(old)).map(({ file }) => file.name), isAnother };
  }

  /** @param {Dropped} dropped */
  remove(dropped) {
    this.files = this.files.filter((other) => other !== dropped);
    this.wasRead &&= !dropped.roles.includes("instance");
  }

  clear() {
    Object.assign(this, { files: [], mapping: [], depotChoices: new Map(), todayChoices: new Map(), lacksDepots: false, wasRead: false });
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

  /** Those that the user has given this status. @param {Depot["status"]} status */
  depotsMade(status) {
    return [...this.depotChoices].filter(([, choice]) => choice.status === status).map(([id, { label }]) => ({ id, label }));
  }

  /** The request that sends the network. @param {Record<string, File | undefined>} parts Any others. */
  form(parts = {}) {
    const body = new FormData();
    this.network.forEach(({ file }) => body.append("instance", file));
    withRole(this.files, "mapping").forEach(({ file }) => body.append("mapping", file));
    if (this.mapping.length > 0) body.append("mapping", mappingFile(this.mapping));
    for (const [name, file] of Object.entries(parts)) if (file) body.append(name, file);
    return { method: "POST", body };
  }

  /** The latest, so that a file of its own goes before a sheet of the network's workbook. @param {Role} role */
  #fileFor(role) {
    const files = withRole(this.files, role);
    return (files.findLast(({ roles }) => !roles.includes("instance")) ?? files.at(-1))?.file;
  }

  /** Tables and a file that is no table cannot be read together. @param {Dropped[]} parts */
  #isAnother(parts) {
    const present = this.network;
    if (present.length === 0 || parts.length === 0) return false;
    const isCopy = parts.filter((part) => part.isWhole || !parts.some((other) => other.isWhole))
      .every((part) => present.some((old) => copyName(old) === copyName(part)))
      || present.every((old) => parts.some((part) => copyName(old) === copyName(part)));
    return !isCopy && ([...parts, ...present].some(({ tables }) => tables === null) || (areWhole(parts) && (this.wasRead || areWhole(present))));
  }
}

/** Whether a file takes another's place. Several exports of orders make one history. @param {Dropped} own @param {Dropped} old */
function supersedes(own, old) {
  const isPart = (/** @type {Dropped} */ { roles }) => roles.includes("instance");
  const [table, ...more] = own.tables ?? [];
  if (table === "orders" && more.length === 0 && own.file.name !== old.file.name) return false;
  return copyName(own) === copyName(old)
    || (isPart(own) && isPart(old) && table !== undefined && more.length === 0 && old.tables?.join() === table)
    || (!isPart(own) && !isPart(old) && !old.roles.includes("mapping") && old.roles.every((role) => own.roles.includes(role)));
}

export const givenInput = new Input();
