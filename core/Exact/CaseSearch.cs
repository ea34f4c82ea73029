using System.Numerics;
using AwetCluster.Convex;

namespace AwetCluster.Exact;

/// <summary>
/// The search of one form of schedule, which can be taken up again at a higher cutoff. Branching and the line program
/// take turns with growing shares of work, because neither is best on every core.
/// </summary>
internal sealed class CaseSearch<T>
    where T : IBinaryInteger<T>
{
    private const int WorkGrowth = 3;

    private readonly Search<T> search;
    private readonly ProofLog rootLog;
    private readonly List<bool> turnsAlongLine = [false, true];
    private ProofLog? coreLog;
    private long share = 100_000;

    /// <summary>Shrinks the case to its core: the schedules that may cost less than the best one known.</summary>
    public CaseSearch(Search<T> search, Subproblem<T> root, Care care)
    {
        (this.search, rootLog) = (search, search.NewLog());
        using var whole = search.Incumbent.AimBelow(search.Incumbent.Cost);
        if (search.Tighten(root, rootLog, care) is var (core, bound))
        {
            (Core, Bound, coreLog) = (core, bound, search.NewLog());
            coreLog.Close();
        }
        else
        {
            Bound = search.Incumbent.Cost;
        }
    }

    public Subproblem<T>? Core { get; }

    /// <summary>No schedule of the case costs less than both this and the best one known.</summary>
    public T Bound { get; private set; }

    /// <summary>The proof of <see cref="Bound"/>, as a JSON array.</summary>
    public string Steps => rootLog.ToJson(coreLog);

    /// <summary>Searches until no schedule below the cutoff is left. Returns false if a limit ends the search first.</summary>
    public bool RaiseBoundToCutoff()
    {
        while (Core is not null && Bound < search.Incumbent.Cutoff)
        {
            if (turnsAlongLine.Count == 0 || search.Budget.IsExhausted)
            {
                return false;
            }

            if (!turnsAlongLine.ToArray().Any(alongLine => TakeTurn(Core, alongLine)))
            {
                share *= WorkGrowth;
            }
        }

        return true;
    }

    private bool TakeTurn(Subproblem<T> core, bool alongLine)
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
            (Bound, coreLog) = (search.Incumbent.Cutoff, log);
        }

        return attempt == Attempt.Finished;
    }
}
