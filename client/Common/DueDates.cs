using System.Text.Json.Nodes;
using AwetCluster.Formats;
using Rationals;

namespace AwetCluster.Client.Common;

/// <summary>The due dates at which each instance is to be solved: one date, some fractions, or else its own.</summary>
internal sealed record DueDates(ExactDecimal? Date, Rational[] Fractions)
{
    public int PerInstance => Math.Max(1, Fractions.Length);

    public IEnumerable<InputInstance> Apply(Instance instance, string file) => Fractions.Length == 0
        ? [new(Date is { } date ? instance.WithDueDate(date) : instance, new JsonObject { ["file"] = file })]
        : Fractions.Select(fraction => new InputInstance(
            instance.WithDueFraction(fraction), new JsonObject { ["file"] = file, ["due_fraction"] = NumberText.ToJson(fraction) }));
}
