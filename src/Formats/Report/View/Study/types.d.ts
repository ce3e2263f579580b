// The shapes that StudyReport produces. Amounts are for one period.

/** A plan file without its routes, which are packed if it has a map. */
interface StudyPlan extends Plan { depotsText?: string; marginText?: string; packed?: string }

interface Scenario {
  name: string; kind: "base" | "depots" | "frontier" | "depot" | "scenario" | "network"; plan: StudyPlan;
  depotCount?: number; costPerTonneAvoided?: number; depot?: string; open?: boolean;
  fleet?: string; changes?: string; asBought?: string; withBaseDepots?: Scenario; withBaseNetwork?: Scenario;
}

interface Today {
  saving: Record<"byRoutes" | "byAssignment" | "byDepots" | "total", number | null>;
  violations: string[]; asDriven?: Scenario; rerouted?: Scenario; reassigned: Scenario;
}

interface CustomerShare { id: string; name?: string; depots: string[]; load: number; cost: number; co2Kg: number }

interface Study extends ReportData {
  currency: string; periodsPerYear: number | null; per: string; kgPerUnit: number; mapDay?: string;
  baselineText: string | null; notes: string[];
  scenarios: Scenario[]; runnersUp: Scenario[]; today?: Today; withoutNewSites?: Scenario;
  newSites: { id: string; lat?: number; lon?: number; x?: number; y?: number }[];
  sharingRule: string; customers: CustomerShare[];
}
