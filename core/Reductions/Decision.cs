using System.Text.Json.Nodes;

namespace AwetCluster.Reductions;

internal static class Decision
{
    public static JsonObject Of(Instance instance, bool[] isEarly, ExactDecimal cost, ExactDecimal lowerBound) =>
        new() { ["answer"] = cost <= instance.Threshold ? "yes" : lowerBound > instance.Threshold ? "no" : "undecided" };
}
