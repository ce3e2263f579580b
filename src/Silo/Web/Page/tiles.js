import { useBaseMap } from "../../../Formats/Report/View/Map/baseMap.js";
import { byId } from "../../../Formats/Report/View/dom.js";

const tileFields = () => ["tiles", "tiles-credit"].map((id) => /** @type {HTMLInputElement} */ (byId(id)));
const sharingBox = () => /** @type {HTMLInputElement} */ (byId("tiles-shared"));

/** Null unless the user has given a whole address. @returns {BaseMapSource | null} */
function chosenTiles() {
  const [address, credit] = tileFields().map((field) => field.value.trim());
  const host = /^https?:\/\/([^/:]+)/.exec(address)?.[1];
  const isWhole = host && ["{z}", "{x}", "{y}"].every((part) => address.includes(part));
  return isWhole ? { address, credit: credit || `Map: ${host.replace(/^\{s\}[.-]?/, "")}` } : null;
}

/** The query that gives a downloaded report the same base map. An address may hold a key, so the user must ask for that. */
export function tilesQuery() {
  const tiles = chosenTiles();
  return tiles && sharingBox().checked ? `?${new URLSearchParams({ tiles: tiles.address, tilesCredit: tiles.credit })}` : "";
}

/** The address stays in this browser. */
export function offerBaseMap() {
  for (const field of tileFields()) {
    field.value = localStorage.getItem(`eelrp-${field.id}`) ?? "";
    field.addEventListener("change", () => {
      localStorage.setItem(`eelrp-${field.id}`, field.value);
      sharingBox().checked &&= field.id !== "tiles";
      byId("tiles-refused").hidden = chosenTiles() !== null || tileFields()[0].value.trim() === "";
      useBaseMap(chosenTiles());
    });
  }

  useBaseMap(chosenTiles());
}
