// Mid tones that stand apart on both white and near-black. Beyond them, hues go round by the golden angle.
const tones = ["#2a7de1", "#e8772e", "#1fa47a", "#c850a8", "#c9a400", "#7b61d9", "#dc4b4b", "#1ba8c4", "#7f9a2a", "#a06a45"];

/** @param {number} index */
const tone = (index) => tones[index] ?? `hsl(${Math.round((index * 137.5) % 360)} 60% ${index % 2 ? 45 : 56}%)`;

/** Gives each depot and vehicle type a colour when it is first shown, and keeps it from plan to plan. */
export class Palette {
  #given = { depot: new Map(), vehicle: new Map() };

  /** @param {ColourBy} kind @param {string} id @returns {string} */
  of(kind, id) {
    const given = this.#given[kind];
    if (!given.has(id)) given.set(id, tone(given.size));
    return given.get(id);
  }
}
