using Eelrp.Contracts;
using Eelrp.Master.Bounding;
using Eelrp.Routing.Networks;

namespace Eelrp.Tests.Master;

public sealed class MasterProblemTests
{
    private readonly Network network = new(Fixtures.Load("reference-network/energy-basic.json"));

    [Fact]
    public void A_master_that_no_cut_bounds_proves_nothing()
    {
        var master = new MasterProblem(network);

        // Its coefficients are too large to be used, which leaves θ free.
        master.Add(Cut(-1e18, isFeasibilityCut: false));

        Assert.Equal(double.NegativeInfinity, master.Solve(1000, 60, default).Bound);
    }

    [Fact]
    public void A_master_that_no_choice_satisfies_is_infeasible()
    {
        var master = new MasterProblem(network);
        master.Add(Cut(1, isFeasibilityCut: true));

        Assert.Equal(double.PositiveInfinity, master.Solve(1000, 60, default).Bound);
    }

    private BendersCut Cut(double constant, bool isFeasibilityCut) =>
        new(
            constant,
            new double[network.Depots.Length],
            new double[network.Depots.Length * network.Vehicles.Length],
            isFeasibilityCut
        );
}
