using AwetCluster.Solving;

namespace AwetCluster.Exact;

internal static class ExactMethod
{
    public static Solution Solve(SolveContext context) => Enumeration.Solve(context.Problem, context.Budget);
}
