// The shapes of the HTTP API.
interface Job {
  id: string; name: string; state: "queued" | "running" | "done" | "failed"; status: Plan["status"];
  objective: number | null; lowerBound: number | null; gap: number | null;
  seconds: number; timeLimit: number; threads: number; submittedAt: string;
  warnings: string[]; error: string | null;
}

interface JobList { jobs: Job[]; next: string | null }
interface Silo { name: string; threads: number; busyWorkers: number; jobs: number }
