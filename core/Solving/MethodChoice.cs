using System.Numerics;
using AwetCluster.Trees;

namespace AwetCluster.Solving;

/// <summary>The method to run, and why, if the user left the choice to <c>auto</c> or <c>paper</c>.</summary>
internal sealed record MethodChoice(SolveMethod Method, string? Reason)
{
    /// <summary>The paper's "small numerical ranges": no table can have more states than this.</summary>
    private const int MostStatesOfSmall = 1 << 20;

    /// <summary>Up to this size the exact search is quick on agreeing orders too.</summary>
    private const int MostAgreeingJobsToSearch = 30;

    public static MethodChoice For(Problem problem, SolveOptions options) => options.Method switch
    {
        SolveMethod.Auto => Auto(problem, options.Proof),
        SolveMethod.Paper => Paper(new(problem)),
        _ => new(options.Method, null),
    };

    public static MethodChoice Auto(Problem problem, bool needsProof) =>
        needsProof ? new(SolveMethod.Exact, "only the exact search gives a proof")
        : problem.DueDate < problem.TotalProcessingTime ? new(SolveMethod.Exact, "only the exact search handles a due date below the total processing time")
        : problem.JobCount > MostAgreeingJobsToSearch && OrdersAgree(problem) ? new(SolveMethod.Tree, "the two ratio orders agree, so the recurrence needs only one state for each load")
        : new(SolveMethod.Exact, "no structure makes a recurrence faster than the exact search");

    public static MethodChoice Paper(StructureAnalysis structure) =>
        structure.Tree is null ? new(SolveMethod.Sdp, "the instance is not separable")
        : IsSmall(structure.Problem) ? new(SolveMethod.Tree, "the instance is separable, and small enough for exact tables")
        : new(SolveMethod.Fptas, "the instance is separable, but exact tables could be large");

    /// <summary>Neighbours in the file are compared first, which turns a general instance away within a few jobs and without sorting.</summary>
    private static bool OrdersAgree(Problem problem)
    {
        return Enumerable.Range(1, problem.JobCount - 1).All(job => Compare(problem.EarlinessWeights, job) * Compare(problem.TardinessWeights, job) >= 0)
            && new RatioRanks(problem).Agreeing.Agree;

        int Compare(BigInteger[] weights, int job) => RatioOrder.Compare(weights, problem.ProcessingTimes, job - 1, job);
    }

    /// <summary>A table has at most one state for each early set, and at most one for each signature.</summary>
    private static bool IsSmall(Problem problem) =>
        problem.JobCount <= int.Log2(MostStatesOfSmall)
        || (problem.TotalProcessingTime + 1) * problem.EarlinessWeights.Aggregate(BigInteger.One, BigInteger.Add) * problem.TardinessWeights.Aggregate(BigInteger.One, BigInteger.Add) <= MostStatesOfSmall;
}
