using System.Text.RegularExpressions;

namespace Eelrp.Model.Plans;

/// <summary>Finds the customers that reasons and broken rules blame. Those are stored and sent as sentences.</summary>
internal static partial class Culprits
{
    public const string NotServed = "Not served:";
    public const string NotServable = "These cannot be served either:";

    public static IEnumerable<Customer> In(IReadOnlyList<string> sentences, Instance instance)
    {
        var named = sentences
            .SelectMany(sentence => Blame().Matches(sentence))
            .SelectMany(blame => Quoted().Matches(blame.Groups["ids"].Value), (_, id) => id.Value)
            .ToHashSet();
        return named.Count == 0 ? [] : instance.Customers.Where(customer => named.Contains(Words.Quote(customer.Id)));
    }

    // A day or a vehicle may have a customer's id, so the words before it count.
    [GeneratedRegex($"""(?:[Cc]ustomer|\):) (?<ids>"[^"]*")|(?:{NotServed}|{NotServable})(?<ids>.*)""")]
    private static partial Regex Blame();

    [GeneratedRegex("\"[^\"]*\"")]
    private static partial Regex Quoted();
}
