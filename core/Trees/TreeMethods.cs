using AwetCluster.Solving;

namespace AwetCluster.Trees;

internal static class TreeMethods
{
    public static Task<Solution> SolveAsync(SolveMethod method, SolveContext context) => throw new UnsuitableInstanceException("This method is not available yet.");
}
