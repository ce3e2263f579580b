// The shapes that ReportWriter produces. A limit that is null is no limit.
interface Site { id: string; name?: string; x: number; y: number }
interface Depot extends Site { label: string; capacity: number | null; cost: number; status: "candidate" | "open" | "closed" }
interface Vehicle { id: string; capacity: number; count: number | null }
interface Sites {
  name: string; currency: string; coordinates: "geographic" | "planar" | "none"; costTerms: { key: string; name: string }[];
  depots: Depot[]; customers: Site[]; vehicles: Vehicle[]; days: string[];
}

interface Stop {
  customer: string; name?: string; arrival: number; waitMin: number; start: number;
  quantity: number | Record<string, number>; pickup?: number | Record<string, number>; cargoKg: number; km: number; kwh: number; penalty: number;
  earliest?: number; latest?: number | null;
}

/** Its km and kWh are the route's, up to its return. */
interface TripFigures { departure: number; return: number; load: number; cargoKg: number; km: number; kwh: number }
interface Trip extends TripFigures { stops: Stop[] }

interface Route {
  number: number; day?: string; brokenRules?: string[]; depot: string; vehicle: string; cost: number; km: number; kwh: number; co2Kg: number;
  load: number; cargoKg: number; departure: number; return: number; stops: Stop[];
  trips?: string[][]; tripFigures?: TripFigures[];
}

interface Verdict { depot: string; verdict: "needed" | "ruledOut" | "undecided"; oppositeChoiceAddsAtLeast: number | null; oppositeChoiceIsInfeasible: boolean;
  oppositePlan?: { objective: number; openDepots: string[] } }
interface Milestone { seconds: number; objective: number | null; lowerBound: number | null }

interface Day {
  id: string; share: number; orderCount: number; outsourcedCount: number; routeCount: number;
  cost: number; load: number; km: number; co2Kg: number;
}

interface DepotUse { depot: string; shareOfDays: number; meanRoutes: number; meanLoad: number; mostLoad: number }
interface BasedVehicles { depot: string; vehicle: string; count: number; shareOfDaysDriven: number[]; daysNeedingAll: string[] }

/**
 * Each route as its number, day, depot and vehicle type. For each customer, its visits as a route and an arrival, and
 * the days on which it is outsourced.
 */
interface Visits { routes: number[][]; visits: number[][]; outsourced: number[][] }

/** Gets what is too much to have at hand. */
interface RouteSource {
  day(plan: Plan, day: string): Promise<Pick<Plan, "routes" | "outsourced">>;
  visits(plan: Plan): Promise<Visits>;
}

/** A result of a search. Its plan is an index, and its route a number. */
interface Found { plan: number; site?: Site; day?: string; route?: number; depot?: string; vehicle?: string; arrival?: number; note?: string }

/** What to scroll to. */
type Reveal = "nothing" | "map" | "route";

interface Finding {
  headline: string; tone: "plain" | "proved" | "doubt" | "trouble"; lead: string | null;
  tiles: { label: string; value: string; note: string }[]; statements: string[]; problems: string[];
}

/** The answer is the last of its plans. */
interface ReportData { sites: Sites; finding: Finding; plans: Plan[]; baseMap?: BaseMapSource }

/** A plan file. Without a plan, the objective is null and the totals are left out. */
interface Plan {
  status: "optimal" | "feasible" | "infeasible" | "unknown" | "breaksRules";
  objective: number | null; lowerBound: number | null; gap: number | null;
  openDepots: string[]; routes: Route[]; outsourced?: { customer: string; name?: string; cost: number }[];
  costs?: Record<string, number>; km?: number; kwh?: number; co2Kg?: number;
  depotVerdicts?: Verdict[]; reasons?: string[]; warnings?: string[];
  currency?: string; perYear?: { periods: number; objective: number; km: number; kwh: number; co2Kg: number };
  statistics: { seconds: number; history: Milestone[] };
  days?: Day[]; depotUse?: DepotUse[]; fleet?: BasedVehicles[]; replay?: { misfits: unknown[] };
  packedDays?: string[]; packedVisits?: string; label?: string; violations?: string[]; atFault?: string[];
  proofText?: string; fleetText?: string; verdictTexts?: { depot: string; text: string; instead?: string }[];

  /** Nothing is solved yet: its open depots are those that must be. */
  isBlank?: boolean;
}

/** Its address has {z}, {x} and {y}, and perhaps {s}. */
interface BaseMapSource { address: string; credit: string }

type ColourBy = "depot" | "vehicle";
type Child = Node | string | null | false;
interface Point { x: number; y: number }

/** Screen = centre of the canvas + (world − this point) × scale. The world is in km, with y downwards. */
interface Camera extends Point { scale: number }
