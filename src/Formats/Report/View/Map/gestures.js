/** @type {Record<string, [number, number, number]>} */
const keyMoves = {
  ArrowLeft: [60, 0, 1], ArrowRight: [-60, 0, 1], ArrowUp: [0, 60, 1], ArrowDown: [0, -60, 1],
  "+": [0, 0, 1.5], "=": [0, 0, 1.5], "-": [0, 0, 1 / 1.5],
};

/**
 * Turns dragging, pinching, the keys and the wheel with Ctrl into moves of a map. The wheel alone scrolls the page.
 * @param {HTMLElement} surface
 * @param {object} map
 * @param {(dx: number, dy: number, factor: number, about?: Point) => void} map.move
 * @param {(point: Point | null) => void} map.hover
 * @param {(point: Point) => void} map.tap
 */
export function listenForGestures(surface, { move, hover, tap }) {
  /** @type {Map<number, Point>} */
  const pointers = new Map();
  let dragged = 0;
  const pointOf = (/** @type {MouseEvent} */ event) => {
    const box = surface.getBoundingClientRect();
    return { x: event.clientX - box.left, y: event.clientY - box.top };
  };

  surface.addEventListener("pointerdown", (event) => {
    surface.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, pointOf(event));
    dragged = pointers.size > 1 ? Infinity : 0;
  });
  surface.addEventListener("pointermove", (event) => {
    const [from, to] = [pointers.get(event.pointerId), pointOf(event)];
    if (!from) return hover(to);
    const other = [...pointers.values()].find((point) => point !== from);
    const reach = (/** @type {Point} */ point) => (other ? Math.hypot(point.x - other.x, point.y - other.y) || 1 : 1);
    dragged += Math.hypot(to.x - from.x, to.y - from.y);
    const between = other && { x: (to.x + other.x) / 2, y: (to.y + other.y) / 2 };
    move((to.x - from.x) / pointers.size, (to.y - from.y) / pointers.size, reach(to) / reach(from), between);
    pointers.set(event.pointerId, to);
  });
  surface.addEventListener("pointerup", (event) => pointers.delete(event.pointerId) && dragged < 5 && tap(pointOf(event)));
  surface.addEventListener("pointercancel", (event) => pointers.delete(event.pointerId));
  surface.addEventListener("pointerleave", (event) => event.pointerType === "mouse" && hover(null));
  surface.addEventListener("wheel", (event) => {
    // A pinch on a touchpad comes as the wheel with Ctrl.
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    move(0, 0, Math.exp(-event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 0.002 : 0.06)), pointOf(event));
  }, { passive: false });
  surface.addEventListener("keydown", (event) => {
    if (!Object.hasOwn(keyMoves, event.key) || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    move(...keyMoves[event.key]);
  });
}
