using Eelrp.Model;
using Eelrp.Model.Validation;
using static Eelrp.Formats.Findings.Figures;

namespace Eelrp.Formats.Findings;

/// <summary>The finding of one solve, or of one check.</summary>
internal static class PlanFinding
{
    public static Finding Of(Instance instance, Solution solution) =>
        solution switch
        {
            { Replay: { } replay } => ReplayFinding.Of(instance, solution, replay),
            { Plan: null } => WithoutPlan(solution),
            { Evidence: null } => Checked(instance, solution),
            _ => Solved(instance, solution, solution.Plan),
        };

    public static Finding WithoutPlan(Solution solution) =>
        new(solution.Status == SolutionStatus.Infeasible ? "It is proved that no plan exists" : "No plan was found")
        {
            Tone = Tone.Trouble,
            Lead = solution.Status == SolutionStatus.Infeasible ? null : "It is not proved that there is none.",
            Statements = Claims.Stopped(solution),
            Problems = solution.Reasons,
        };

    /// <param name="misstated">The objective that the plan's file gives, if that is wrong.</param>
    public static Finding Checked(Instance instance, Solution solution, double? misstated = null)
    {
        var (plan, words) = (solution.Plan!, new Wording(instance));
        Finding finding = (solution.Violations, misstated) switch
        {
            ({ Count: > 0 }, _) => new("The plan is not feasible")
            {
                Tone = Tone.Trouble,
                Lead = "Its figures cover only the routes that can be driven, and are not the cost of a plan.",
                Problems = solution.Violations,
            },
            (_, { } wrong) => new("The plan is feasible, but misstates its cost")
            {
                Tone = Tone.Trouble,
                Problems = [Misstatement(wrong, plan)],
            },
            _ => new("The plan is feasible")
            {
                Lead = $"Open {words.Names(plan.OpenDepots)}. {Serving(instance, plan)}",
                Tiles = Tiles(instance, plan),
                Statements = [Claims.Proof(solution, words)],
            },
        };
        return finding with { Subject = "Check of a plan" };
    }

    public static string Misstatement(double stated, PricedPlan plan) =>
        $"The plan states an objective of {Words.Number(stated)} and costs {Words.Number(plan.Objective)}.";

    /// <summary>What it delivers, and with what.</summary>
    public static string Serving(Instance instance, PricedPlan plan)
    {
        if (plan.Routes.Count == 0)
        {
            return plan.Outsourced.Count > 0 ? "Outsource every order." : "There are no orders.";
        }

        var loads = new SplitLoads(instance);
        int driven = loads.OrdersOn(plan.Routes),
            outsourced = loads.OrdersAmong(plan.Outsourced),
            trips = plan.Routes.Sum(route => route.Trips.Count);
        string served = plan.Days.Count > 0
                ? $"{Counted(driven, "order")} on {Counted(plan.Days.Count, "day")}"
                : Counted(driven, "customer"),
            reloads = plan.Days.Count == 0 && trips > plan.Routes.Count ? $" on {Counted(trips, "trip")}" : "",
            carried = outsourced > 0
                ? $", and outsource {Counted(outsourced, "order")}"
                    + (driven + outsourced > loads.OrderCount ? ", wholly or in part" : "")
                : "";
        return $"Serve {served} with {Wording.Fleet(plan)}{reloads}{carried}.";
    }

    /// <param name="idleCost">What is paid beside the plan's objective.</param>
    public static Tile[] Tiles(Instance instance, PricedPlan plan, double idleCost = 0)
    {
        double cost = plan.Objective + idleCost,
            routes = plan.Routes.Sum(route => route.Share);
        string unit = $"{instance.Currency}, {(cost < 0 ? "a profit" : "all in")}".TrimStart(',', ' ');
        return
        [
            new(plan.Days.Count > 0 ? "Cost of the average day" : "Cost", Money(cost), unit),
            .. instance.PeriodsPerYear is { } periods
                ?
                [
                    new(
                        "A year",
                        new Wording(instance, isYearly: true).Figure(cost),
                        $"{instance.Currency} in {Quantity(periods)} periods".Trim()
                    ),
                ]
                : (Tile[])[],
            new("Depots", Quantity(plan.OpenDepots.Count), $"of {Quantity(instance.Depots.Count)}"),
            new("Routes", plan.Days.Count > 0 ? Measure(routes) : Quantity(routes), $"{Measure(plan.Km)} km"),
            new("Energy", Measure(plan.Kwh), "kWh"),
            new("CO₂", Measure(plan.Co2Kg), plan is { Co2Kg: 0, Kwh: > 0 } ? "kg (no CO₂ factor is set)" : "kg"),
        ];
    }

    private static Finding Solved(Instance instance, Solution solution, PricedPlan plan)
    {
        var (words, open) = (new Wording(instance), plan.OpenDepots);
        string advice =
            open.Count == 0 ? "open no depot"
            : words.FitHeadline(open) ? $"open {(open.Count == 1 ? "depot" : "depots")} {words.Names(open)}"
            : $"open {Counted(open.Count, "depot")}";
        var tie = solution
            .DepotVerdicts.Where(verdict => Claims.Ties(verdict, solution))
            .Select(verdict => verdict.OppositePlan!)
            .MinBy(opposite => opposite.Objective);
        return new Finding(Claims.Headline(solution, advice))
        {
            Tone = Claims.ToneOf(solution),
            Lead = Serving(instance, plan),
            Tiles = [.. Tiles(instance, plan), Claims.GapTile(solution)],
            Statements =
            [
                Claims.Proof(solution, words),
                .. tie is null
                    ? (string[])[]
                    : [Claims.Tie($"A plan {words.Instead(plan, tie.OpenDepots)}", tie.Objective, plan, words)],
                .. Claims.Stopped(solution),
            ],
        };
    }
}
