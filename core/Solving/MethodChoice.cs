namespace AwetCluster.Solving;

/// <summary>The method to run, and why, if the user left the choice to <c>auto</c> or <c>paper</c>.</summary>
internal sealed record MethodChoice(SolveMethod Method, string? Reason)
{
    public static MethodChoice For(Problem problem, SolveOptions options) =>
        options.Method is SolveMethod.Auto or SolveMethod.Paper ? new(SolveMethod.Exact, $"it takes any {problem.JobCount} jobs") : new(options.Method, null);
}
