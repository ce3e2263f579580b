using System.Text.Json;
using Eelrp.Formats.Documents;
using Eelrp.Formats.Findings;
using Eelrp.Formats.Plans;
using Eelrp.Model;
using Eelrp.Model.Costing;

namespace Eelrp.Formats.Studies;

/// <summary>Writes the study file. Amounts are for one period, at full precision.</summary>
internal static class StudyWriter
{
    public const int Version = 1;

    public static void Write(Stream stream, Study study) =>
        JsonWriting.Document(
            stream,
            isIndented: study.Scenarios.Count * (long)study.Base.Instance.OrderCount <= PlanWriter.MaxIndentedOrders,
            json =>
                WriteFields(json, study, scenario =>
                    PlanWriter.WriteFields(json, scenario.Instance, scenario.Solution, hasDay: _ => true)
                )
        );

    /// <param name="writePlan">Writes the fields of a scenario's plan.</param>
    public static void WriteFields(Utf8JsonWriter json, Study study, Action<Scenario> writePlan)
    {
        var (instance, words) = (study.Base.Instance, new StudyFinding(study));
        var (finding, whatIfs) = (words.ToFinding(), new WhatIfFindings(study, words.Words));
        json.WriteNumber("version", Version);
        json.WriteString("instance", instance.Name);
        json.WriteString("currency", instance.Currency);
        json.Number("periodsPerYear", instance.PeriodsPerYear);
        json.WriteString("recommendation", finding.Headline);
        json.Texts("reasons", [.. finding.Sentences, .. finding.Problems]);
        json.Texts("notes", study.Notes);
        json.Objects("scenarios", study.Scenarios, WriteScenario);
        json.Objects("runnersUp", study.RunnersUp, WriteScenario);
        if (study.Saving is { } saving)
        {
            json.WriteStartObject("today");
            WriteSaving(json, saving);
            Optional("asDriven", saving.AsDriven);
            Optional("rerouted", saving.Rerouted);
            Optional("reassigned", saving.Reassigned);
            json.WriteEndObject();
        }

        json.Objects("newSites", study.NewSites, site => WriteSite(json, site));
        Optional("withoutNewSites", study.WithoutNewSites);
        json.WriteString("sharingRule", CustomerShares.Rule);
        json.Objects("customers", SharesOf(study), share =>
        {
            json.WriteString("id", share.Customer.Id);
            json.NameOf(share.Customer);
            json.Texts("depots", share.Depots.Select(depot => depot.Id));
            json.Number("load", share.Load);
            json.Number("cost", share.Cost);
            json.Number("co2Kg", share.Co2Kg);
        });

        void Optional(string name, Scenario? scenario)
        {
            if (scenario is not null)
            {
                json.WriteStartObject(name);
                WriteScenario(scenario);
                json.WriteEndObject();
            }
        }

        void WriteScenario(Scenario scenario)
        {
            WriteQuestion(json, scenario);
            json.TextIfAny("fleet", Wording.Fleet(scenario));
            json.TextIfAny("asBought", whatIfs.Of(scenario));
            json.WriteStartObject("plan");
            writePlan(scenario);
            json.WriteEndObject();
            Optional("withBaseDepots", scenario.WithBaseDepots);
            Optional("withBaseNetwork", scenario.WithBaseNetwork);
        }
    }

    /// <summary>Of the base plan.</summary>
    public static List<CustomerShare> SharesOf(Study study) =>
        study.Base.Solution.Plan is { } plan ? CustomerShares.Of(study.Base.Instance, plan) : [];

    private static void WriteQuestion(Utf8JsonWriter json, Scenario scenario)
    {
        json.WriteString("name", scenario.Name);
        json.WriteString("kind", Names.Of(scenario.Kind));
        NumberIfAny(json, "depotCount", scenario.DepotCount);
        NumberIfAny(json, "maxCo2Kg", scenario.MaxCo2Kg);
        NumberIfAny(json, "costPerTonneAvoided", scenario.CostPerTonneAvoided);
        json.TextIfAny("depot", scenario.Depot);
        json.TextIfAny("changes", scenario.WhatIf?.Describe());
        if (scenario.Open is { } open)
        {
            json.WriteBoolean("open", open);
        }
    }

    private static void WriteSaving(Utf8JsonWriter json, Saving saving)
    {
        json.WriteStartObject("saving");
        json.Number("byRoutes", saving.ByRoutes);
        json.Number("byAssignment", saving.ByAssignment);
        json.Number("byDepots", saving.ByDepots);
        json.Number("total", saving.Total);
        json.WriteEndObject();
        json.Texts("violations", saving.Violations);
    }

    /// <summary>As a depot of an instance file.</summary>
    private static void WriteSite(Utf8JsonWriter json, Depot site)
    {
        json.WriteString("id", site.Id);
        json.NameOf(site);
        foreach (var field in Model.Fields.Field.Of<Depot>())
        {
            NumberIfAny(json, field.Name, field.Get(site) as double?);
        }
    }

    private static void NumberIfAny(Utf8JsonWriter json, string name, double? value)
    {
        if (value is { } number && double.IsFinite(number))
        {
            json.Number(name, number);
        }
    }
}
