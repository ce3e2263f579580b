using System.Text.Json;
using Eelrp.Formats;
using Eelrp.Formats.Routers;
using Eelrp.Model.Costing;

namespace Eelrp.Tests.Formats.Asking;

/// <summary>A router's table is used only in the order, the unit and the places that it was made for.</summary>
[Trait(Category.Name, Category.Quick)]
public sealed class RouterOrderTests
{
    [Theory]
    [InlineData("solve starter-plain.json --roads starter-gh.json")]
    [InlineData("solve town --roads town-valhalla-inorder.json")]
    [InlineData("solve base --roads valhalla-snap-1200m.json")]
    public void A_right_table_raises_nothing(string command) =>
        Assert.Empty(DoubtfulCommand.Read(command).Instance.Warnings);

    [Theory]
    [InlineData("starter-plain.json", "starter-gh-depots-last.json", "depotsLast", "starter-gh.json")]
    [InlineData("town", "town-valhalla-depot-last.json", "waypoints", "town-valhalla-inorder.json")]
    public void The_offered_order_gives_what_the_right_table_gives(
        string sites,
        string table,
        string order,
        string right
    )
    {
        string command = $"solve {sites} --roads {table}";
        var offered = Assert
            .Single(Assert.Throws<BadInputException>(() => DoubtfulCommand.Read(command)).Questions)
            .Readings[0]
            .Line;

        Assert.Equal(order, offered.Value);
        Assert.Equal(
            Fixtures.Json(DoubtfulCommand.Read($"solve {sites} --roads {right}").Instance),
            Fixtures.Json(DoubtfulCommand.Read(command, offered).Instance)
        );
    }

    [Fact]
    public void The_other_waypoints_order_a_table_that_lacks_one_and_its_site_is_asked_about()
    {
        const string Command = "solve base --roads ors-null-waypoint.json";
        var question = Assert.Single(Assert.Throws<BadInputException>(() => DoubtfulCommand.Read(Command)).Questions);

        var roads = DoubtfulCommand.Read(Command, question.Readings[0].Line).Instance.Roads;

        Assert.Contains("\"South\"", question.Text);
        Assert.Equal((9.321, double.NaN), (roads.DistanceKm[0][2], roads.DistanceKm[1][2]));
    }

    [Fact]
    public void Fallback_cells_can_be_taken_for_no_road_and_survive_saving()
    {
        var roads = DoubtfulCommand
            .Read("solve base --roads osrm-fallback.json", new MappingLine("roads", "", "fallback", "", "skip"))
            .Instance.Roads;
        var table = RouterResponse.Read(Fixtures.Bytes("doubtful/osrm-fallback.json"));

        Assert.Equal((double.NaN, false), (roads.DistanceKm[0][4], double.IsNaN(roads.DistanceKm[0][3])));
        Assert.Equal(table.Fallbacks, RouterResponse.Read(Fixtures.Written(table.Write)).Fallbacks);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Valhallas_replies_in_order_are_accepted_and_shuffled_ones_are_never_read_as_listed(bool isVerbose)
    {
        for (int seed = 0; seed < 30; seed++)
        {
            var random = new Random(seed);
            var instance = Region(random);
            var sites = RouterRoads.Sites(instance);
            int[] order = [.. Enumerable.Range(0, sites.Length)];
            string right = Fixtures.Json(Read(instance, Valhalla(sites, order, isVerbose)));
            random.Shuffle(order);

            var shuffled = Valhalla(sites, order, isVerbose);

            if (isVerbose)
            {
                Assert.Equal(right, Fixtures.Json(Read(instance, shuffled)));
            }
            else
            {
                Assert.Contains(
                    "order",
                    Assert.Throws<BadInputException>(() => Read(instance, shuffled)).Questions[0].Text
                );
            }
        }
    }

    [Fact]
    public void Distances_in_km_that_do_not_say_so_are_asked_about()
    {
        var instance = Region(new Random(1));
        var sites = RouterRoads.Sites(instance);
        var inMetres = RouterResponse.Read(Valhalla(sites, [.. Enumerable.Range(0, sites.Length)], isVerbose: false));
        var inKm = inMetres with
        {
            Metres = [.. inMetres.Metres.Select(row => row.Select(metres => metres / 1000).ToArray())],
        };
        var question = Assert.Single(
            Assert.Throws<BadInputException>(() => Read(instance, Fixtures.Written(inKm.Write))).Questions
        );

        var read = Read(
            instance,
            Fixtures.Written(inKm.Write),
            question.Readings.Single(reading => reading.Line.Value == "km").Line
        );

        Assert.Equal(inMetres.Metres[0][1] / 1000, read.Roads.DistanceKm[0][1], 1e-9);
    }

    private static Instance Region(Random random)
    {
        var sites = Enumerable
            .Range(0, 12)
            .Select(i => (Id: $"s{i}", Lat: 42.4 + (0.3 * random.NextDouble()), Lon: 1.4 + (0.4 * random.NextDouble())))
            .ToList();
        return new Instance
        {
            Depots =
            [
                .. sites[..2]
                    .Select(s => new Depot
                    {
                        Id = s.Id,
                        Lat = s.Lat,
                        Lon = s.Lon,
                    }),
            ],
            Customers =
            [
                .. sites[2..]
                    .Select(s => new Customer
                    {
                        Id = s.Id,
                        Lat = s.Lat,
                        Lon = s.Lon,
                        Demand = new Dictionary<string, double> { ["goods"] = 1 },
                    }),
            ],
            Vehicles =
            [
                new Vehicle
                {
                    Id = "van",
                    Capacity = 5,
                    CostPerKm = 1,
                },
            ],
        };
    }

    /// <summary>
    /// As Valhalla's matrix service answers. The verbose form has the places on the road, but not how far they were
    /// moved. The short form has no places. Roads wind as they do in the mountains.
    /// </summary>
    private static byte[] Valhalla(Site[] sites, int[] order, bool isVerbose)
    {
        double Km(int from, int to) =>
            Math.Round(Geometry.StraightKm(sites[from], sites[to]) * (1.1 + (0.2 * (((7 * from) + (3 * to)) % 9))), 3);
        int Seconds(int from, int to) => (int)(80 * Km(from, to));
        var places = order
            .Select(i => new
            {
                lat = Math.Round(sites[i].Lat.Value + 1e-4, 6),
                lon = Math.Round(sites[i].Lon.Value, 6),
            })
            .ToList();
        var pairs = order.Select(
            (from, row) =>
                order.Select(
                    (to, column) =>
                        new
                        {
                            from_index = row,
                            to_index = column,
                            time = Seconds(from, to),
                            distance = Km(from, to),
                            cost = 1.1 * Seconds(from, to),
                            begin_lat = places[row].lat,
                            begin_lon = places[row].lon,
                            end_lat = places[column].lat,
                            end_lon = places[column].lon,
                        }
                )
        );
        var matrices = new
        {
            durations = order.Select(from => order.Select(to => Seconds(from, to))),
            distances = order.Select(from => order.Select(to => Km(from, to))),
        };
        return JsonSerializer.SerializeToUtf8Bytes<object>(
            isVerbose
                ? new
                {
                    sources_to_targets = pairs,
                    sources = places,
                    targets = places,
                    units = "kilometers",
                    algorithm = "costmatrix",
                }
                : new
                {
                    sources_to_targets = matrices,
                    units = "kilometers",
                    algorithm = "costmatrix",
                }
        );
    }

    private static Instance Read(Instance instance, byte[] reply, params MappingLine[] answers) =>
        InstanceReader
            .Read(
                System.Text.Encoding.UTF8.GetBytes(Fixtures.Json(instance)),
                new ReadOptions(Roads: RouterResponse.Read(reply)) { Answers = answers }
            )
            .Instance;
}
