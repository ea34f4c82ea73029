using System.Numerics;
using AwetCluster.Convex;

namespace AwetCluster.Exact;

/// <summary>
/// Searches one subproblem to the end. It first looks for a schedule just above the bound, where few variables are
/// open, and doubles that allowance until the best cost is within it: a miss proves a better bound, and a hit is optimal.
/// Branching and the line program take turns with growing shares of work, because neither is best on every core.
/// </summary>
internal sealed class CaseSearch<T>(Search<T> search)
    where T : IBinaryInteger<T>
{
    private const int FirstCoreSize = 24;
    private const int MostDoublings = 10;
    private const int WorkGrowth = 3;

    private readonly List<bool> turnsAlongLine = [false, true];
    private long share = 100_000;

    public Outcome Run(Subproblem<T> root)
    {
        var (incumbent, rootLog) = (search.Incumbent, search.NewLog());
        if (search.Tighten(root, rootLog, isRoot: true) is not var (core, rootBound))
        {
            return new(incumbent.Cost, rootLog.ToJson());
        }

        var (bound, log) = (rootBound, search.NewLog());
        log.Close();
        for (var allowance = FirstAllowance(core, incumbent.Cost - bound); bound < incumbent.Cost; allowance <<= 1)
        {
            incumbent.AimBelow(rootBound + allowance);
            var finished = SearchBelowCutoff(core);
            (bound, log) = finished is null ? (bound, log) : (incumbent.Cutoff, finished);
            incumbent.AimBelow(incumbent.Cost);
            if (finished is null)
            {
                break;
            }
        }

        return new(T.Min(bound, incumbent.Cost), rootLog.ToJson(log));
    }

    private T FirstAllowance(Subproblem<T> core, T gap)
    {
        if (core.Size <= FirstCoreSize || search.Budget.IsExhausted)
        {
            return gap;
        }

        var proposer = new Proposer<T>(core);
        proposer.Descend(search.Incumbent.Cutoff, precision: 1, maxSweeps: 0, search.Budget);
        var price = proposer.Tangent().Lowest.Slopes.Select(T.Abs).Order().ElementAt(FirstCoreSize) / Tangent<T>.Scale;
        return T.Max(price, gap >> MostDoublings) + T.One;
    }

    /// <summary>Returns the steps of a search that left no schedule below the cutoff, or null if a limit ended it.</summary>
    private ProofLog? SearchBelowCutoff(Subproblem<T> core)
    {
        while (turnsAlongLine.Count > 0 && !search.Budget.IsExhausted)
        {
            foreach (var alongLine in turnsAlongLine.ToArray())
            {
                var log = search.NewLog();
                var workLimit = turnsAlongLine.Count == 1 ? long.MaxValue : search.Work + share;
                var attempt = new BranchAndBound<T>(search, log, workLimit).Run(core, alongLine);
                if (attempt != Attempt.Unfinished)
                {
                    turnsAlongLine.Remove(alongLine);
                }

                if (attempt == Attempt.Finished)
                {
                    turnsAlongLine.Insert(0, alongLine);
                    return log;
                }
            }

            share *= WorkGrowth;
        }

        return null;
    }

    /// <param name="Bound">No schedule of the subproblem costs less; it is the best cost if the search finished.</param>
    /// <param name="Steps">The proof of that bound, as a JSON array.</param>
    public sealed record Outcome(T Bound, string Steps);
}
