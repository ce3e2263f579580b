/** A route's trips, each with its stops. A plan file lists them only where there are several. @param {Route} route @returns {Trip[]} */
export function tripsOf(route) {
  const { trips, tripFigures } = route;
  if (!trips || !tripFigures) return [route];
  let first = 0;
  return tripFigures.map((figures, index) => ({ ...figures, stops: route.stops.slice(first, first += trips[index].length) }));
}

/** @param {Route[]} routes */
export const tripCount = (routes) => routes.reduce((count, route) => count + (route.trips?.length ?? 1), 0);
