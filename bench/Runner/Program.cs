using System.CommandLine;
using Eelrp.Bench.Cluster;
using Eelrp.Bench.Paper;
using Eelrp.Bench.Peers;
using Eelrp.Bench.Running;
using Eelrp.Bench.Shapes;
using Eelrp.Bench.Soak;
using Eelrp.Model;

var root = new RootCommand("Measures Eelrp, and its peers, on suites of instances.")
{
    SuiteCommand.Create(),
    SteeringCommand.Create(),
    StudyCommand.Create(),
    NoiseCommand.Create(),
    GenerateCommand.Create(),
    LongerHorizon.Create(),
    ReadingCommand.Create(),
    ReportsCommand.Create(),
    PaperCommand.Create(),
    ScalingCommand.Create(),
    BoundScalingCommand.Create(),
    DayScalingCommand.Create(),
    BurstCommand.Create(),
    FailoverCommand.Create(),
    ResumeCommand.Create(),
    SoakCommand.Create(),
    RoutingPeerCommand.Create(),
};
try
{
    return await root.Parse(args).InvokeAsync(new InvocationConfiguration { EnableDefaultExceptionHandler = false });
}
catch (BadInputException bad)
{
    await Console.Error.WriteLineAsync($"{bad.File}: {bad.Message}");
    return 2;
}
