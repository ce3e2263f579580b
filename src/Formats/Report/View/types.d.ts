// The shapes that SitesWriter and PlanWriter produce. A limit that is null is no limit.
interface Site { id: string; name?: string; x: number; y: number; earliest: number; latest: number | null }
interface Depot extends Site { capacity: number | null; cost: number; status: "candidate" | "open" | "closed" }
interface Vehicle { id: string; capacity: number; count: number | null }
interface Sites {
  name: string; coordinates: "geographic" | "planar" | "none"; costTerms: { key: string; name: string }[];
  depots: Depot[]; customers: Site[]; vehicles: Vehicle[]; days: string[];
}

interface Stop {
  customer: string; name?: string; arrival: number; waitMin: number; start: number;
  quantity: number | Record<string, number>; cargoKg: number; km: number; kwh: number; penalty: number;
  earliest?: number; latest?: number | null;
}

/** Its km and kWh are the route's, up to its return. */
interface TripFigures { departure: number; return: number; load: number; cargoKg: number; km: number; kwh: number }
interface Trip extends TripFigures { stops: Stop[] }

interface Route {
  depot: string; vehicle: string; cost: number; km: number; kwh: number; co2Kg: number;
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
interface Replay { days: number; cost: number | null; idleCost: number; misfits: { day: string; isProved: boolean; reasons: string[] }[] }

/** Gets the routes of one of a plan's days. */
type DayLoader = (plan: Plan, day: string) => Promise<Pick<Plan, "routes" | "outsourced">>;

/** A plan file. Without a plan, the objective is null and the totals are left out. */
interface Plan {
  status: "optimal" | "feasible" | "infeasible" | "unknown";
  objective: number | null; lowerBound: number | null; gap: number | null;
  openDepots: string[]; routes: Route[]; outsourced?: { customer: string; cost: number }[];
  costs?: Record<string, number>; km?: number; kwh?: number; co2Kg?: number;
  depotVerdicts?: Verdict[]; reasons?: string[]; warnings?: string[];
  currency?: string; perYear?: { periods: number; objective: number; km: number; kwh: number; co2Kg: number };
  statistics: { seconds: number; history: Milestone[] };
  days?: Day[]; depotUse?: DepotUse[]; fleet?: BasedVehicles[]; replay?: Replay; packedDays?: string[];
  label?: string; violations?: string[];

  /** Nothing is solved yet: its open depots are those that must be. */
  isBlank?: boolean;
}

/** Its address has {z}, {x} and {y}. */
interface BaseMapSource { address: string; credit: string }

type ColourBy = "depot" | "vehicle";
type Child = Node | string | null | false;
interface Point { x: number; y: number }

/** Screen = centre of the canvas + (world − this point) × scale. The world is in km, with y downwards. */
interface Camera extends Point { scale: number }
