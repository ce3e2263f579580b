const tilePixels = 256;
const deepestZoom = 18;
const mostTilesKept = 600;

// The scene's latitudes are evenly spaced and a tile's are not, so each tile is drawn in strips.
const stripsPerTile = 8;

/** Null unless the user has named one: nothing is fetched without it. @type {BaseMapSource | null} */
let tileSource = null;

/** @type {Map<string, HTMLImageElement>} */
const tileImages = new Map();
let pendingRepaint = 0;

/** Has every map on the page drawn anew. @param {boolean} [isPrinting] Left out if that has not changed. */
export function repaintMaps(isPrinting) {
  for (const canvas of document.querySelectorAll(".map canvas")) {
    canvas.dispatchEvent(new CustomEvent("stale", { detail: isPrinting }));
  }
}

/** @param {BaseMapSource | null | undefined} source */
export function useBaseMap(source) {
  tileSource = source ?? null;
  repaintMaps();
}

/** Empty where there is no base map. @param {Sites} sites */
export const baseMapCredit = (sites) => (sites.coordinates === "geographic" && tileSource?.credit) || "";

/** Null until it has loaded. @param {string} address */
function tileImage(address) {
  let image = tileImages.get(address);
  if (!image) {
    if (tileImages.size >= mostTilesKept) tileImages.clear();
    image = Object.assign(new Image(), { src: address });
    image.addEventListener("load", () => {
      clearTimeout(pendingRepaint);
      pendingRepaint = setTimeout(repaintMaps, 60);
    });
    tileImages.set(address, image);
  }

  return image.complete && image.naturalWidth > 0 ? image : null;
}

/** The Web Mercator latitude at a share of the world's height, from the north. @param {number} share */
const latitudeAt = (share) => (Math.atan(Math.sinh(Math.PI * (1 - 2 * share))) * 180) / Math.PI;

/** @param {number} latitude */
const shareAt = (latitude) =>
  (1 - Math.asinh(Math.tan((Math.max(-85, Math.min(85, latitude)) * Math.PI) / 180)) / Math.PI) / 2;

/**
 * Draws the tiles that have loaded, and asks for the others.
 * @param {CanvasRenderingContext2D} pen
 * @param {Point} size In CSS pixels.
 * @param {Point} topLeft Its longitude and latitude.
 * @param {Point} bottomRight
 */
export function drawTiles(pen, size, topLeft, bottomRight) {
  if (!tileSource) return;
  const perDegree = { x: size.x / (bottomRight.x - topLeft.x), y: size.y / (topLeft.y - bottomRight.y) };
  const zoom = Math.max(0, Math.min(deepestZoom, Math.round(Math.log2((360 * perDegree.x) / tilePixels))));
  const count = 2 ** zoom;
  const columnAt = (/** @type {Point} */ corner) => Math.floor((count * (corner.x + 180)) / 360);
  const rowAt = (/** @type {Point} */ corner) => Math.floor(count * shareAt(corner.y));
  const left = (/** @type {number} */ column) => Math.round(((360 * column) / count - 180 - topLeft.x) * perDegree.x);
  const top = (/** @type {number} */ row) => Math.round((topLeft.y - latitudeAt(row / count)) * perDegree.y);

  for (let row = rowAt(topLeft); row <= rowAt(bottomRight); row++) {
    for (let column = columnAt(topLeft); column <= Math.min(columnAt(bottomRight), columnAt(topLeft) + 16); column++) {
      const x = ((column % count) + count) % count;

      // {r} asks for tiles of double resolution, where it is "@2x".
      const parts = { z: zoom, x, y: row, s: "abc"[(x + row) % 3], r: "" };
      const image = tileImage(tileSource.address.replace(/\{([zxysr])\}/g, (_, /** @type {keyof typeof parts} */ part) => `${parts[part]}`));
      for (let strip = 0; image && strip < stripsPerTile; strip++) {
        const [from, to] = [top(row + strip / stripsPerTile), top(row + (strip + 1) / stripsPerTile)];
        const height = image.naturalHeight / stripsPerTile;
        pen.drawImage(image, 0, strip * height, image.naturalWidth, height,
          left(column), from, left(column + 1) - left(column), to - from);
      }
    }
  }
}
