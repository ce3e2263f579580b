using Eelrp.Contracts;
using Eelrp.Model;
namespace Eelrp.Master;
#pragma warning disable CA1822, CS9113
internal sealed class BendersLoop(SolveContext context) { public SolveStatistics Statistics => new(); public void Run() { } public DepotVerdict[] Verdicts() => []; }
internal sealed class BranchWorker(Routing.Network n, Routing.Pricing.PricingWorker p, BranchTask t, CancellationToken c) { public BranchResult Run() => null!; }
