using Eelrp.Contracts;
using Eelrp.Master.Benders;
using Eelrp.Master.Solve;
using Eelrp.Master.Workers;
using Eelrp.Routing.Networks;

namespace Eelrp.Tests.Master;

[Trait(Category.Name, Category.Quick)]
public sealed class MasterProblemTests
{
    private readonly Network network = new(Fixtures.Load("reference-network/energy-basic.json"));

    [Fact]
    public void A_master_that_no_cut_bounds_proves_nothing()
    {
        var master = MasterOf(network.Instance);

        // Its coefficients are too large to be used, which leaves θ free.
        master.Add(Cut(-1e18, isFeasibilityCut: false));

        Assert.Equal(double.NegativeInfinity, master.Solve(1000, 60, default).Bound);
    }

    [Fact]
    public void A_master_that_no_choice_satisfies_is_infeasible()
    {
        var master = MasterOf(network.Instance);
        master.Add(Cut(1, isFeasibilityCut: true));

        Assert.Equal(double.PositiveInfinity, master.Solve(1000, 60, default).Bound);
    }

    [Theory]
    [InlineData(-1.8150559922372165e-9)]
    [InlineData(-1.8e-10)]
    [InlineData(-1.8e-7)]
    public void Terms_near_the_solvers_tolerances_do_not_lift_the_bound_above_the_optimum(double term)
    {
        var drawn = new Network(new RandomCase(489788472, 4, 2.3) { IsWorking = true }.Build());
        var (master, first) = (MasterOf(drawn.Instance), new FirstCuts(drawn, default).All());
        Array.ForEach(first.Cuts, master.Add);
        master.Add(new BendersCut(40.68843620994665, [term, term, term], new double[3]));

        // Opening only the depot that must be open costs 50.0909, and no other cut is higher there.
        Assert.Equal(90.7793, master.Solve(first.Size, 60, default).Bound, 1e-4);
    }

    private BendersCut Cut(double constant, bool isFeasibilityCut) =>
        new(
            constant,
            new double[network.Depots.Length],
            new double[network.Depots.Length * network.Vehicles.Length],
            isFeasibilityCut
        );

    private static MasterProblem MasterOf(Instance instance) => new(new Horizon(instance, new DayNetworks(instance)));
}
