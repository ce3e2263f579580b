// The shapes of the HTTP API.
interface Job {
  id: string; name: string; state: "queued" | "running" | "done" | "failed"; status: Plan["status"];
  objective: number | null; lowerBound: number | null; gap: number | null;
  seconds: number; timeLimit: number; threads: number; submittedAt: string;
  warnings: string[]; error: string | null; days: Count | null; scenarios: Count | null; currency: string; wasStopped: boolean;
}

interface Count { done: number; total: number }
interface Preview {
  sites: Sites; currency: string; periodsPerYear: number | null;
  todayDepots: string[]; hasRoutes: boolean; warnings: string[];
}
type Role = "instance" | "today" | "scenarios" | "mapping";

/** Its tables are those that its names show, and null if it is no table. It is whole if it needs no other file. */
interface Dropped { file: File; roles: Role[]; tables: string[] | null; isWhole: boolean }
interface JobList { jobs: Job[]; next: string | null }
interface Silo { name: string; threads: number; busyWorkers: number; jobs: number }

interface MappingLine { table: string; heading: string; field: string; unit: string; value: string; note: string }
type Remap = (change: Partial<MappingLine>) => void;

interface Answer { text: string; line: MappingLine; needsValue: boolean }
interface Question { place: string; text: string; readings: Answer[] }

interface InspectedColumn {
  place: string; heading: string; example: string; field: string | null; unit: string; note: string; isIgnored: boolean;
}

interface InspectedTable {
  table: string; source: string; sheet: string; rows: number;
  columns: InspectedColumn[]; fields: string[]; missing: string[];
  scope: string; headingRow: number; firstRows: { number: number; cells: string[] }[]; meanings: Record<string, string>;
}

interface Inspection {
  tables: InspectedTable[];
  leftOut: { source: string; sheet: string | null; headings: string[]; isIgnored: boolean }[];
  totals: { label: string; value: string }[];
  warnings: string[]; errors: string[]; questions: Question[]; tableNames: string[]; mapping: MappingLine[];
}
