/** Gzipped JSON in base 64. @param {string} packed */
export function unpack(packed) {
  const text = atob(packed);
  const bytes = new Uint8Array(text.length).map((_, i) => text.charCodeAt(i));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).json();
}

/** A report holds each day's routes packed, until that day is chosen. @type {RouteSource} */
export const packedRoutes = {
  async day(plan, id) {
    const packed = plan.packedDays?.[plan.days?.findIndex((day) => day.id === id) ?? -1];
    return packed ? unpack(packed) : { routes: [] };
  },
  visits: (plan) => unpack(plan.packedVisits ?? ""),
};
