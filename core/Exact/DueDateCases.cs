using System.Numerics;
using System.Text.Json.Nodes;
using AwetCluster.Convex;
using AwetCluster.Solving;

namespace AwetCluster.Exact;

/// <summary>Takes the exact search through the forms that an optimal schedule can have, and joins their bounds and proofs.</summary>
internal sealed class DueDateCases<T>(JobClasses classes, SolveContext context)
    where T : IBinaryInteger<T>
{
    private const int ProofVersion = 1;

    private int straddlersSearched;

    public Solution Solve()
    {
        var whole = Subproblem<T>.Unrestricted(classes);
        return (MayFit(whole) ? SolveUnrestricted(whole) : null) ?? SolveRestricted(whole);
    }

    private bool MayFit(Subproblem<T> whole)
    {
        if (classes.DueDate == classes.TotalTime)
        {
            return true;
        }

        var proposer = new Proposer<T>(whole);
        proposer.Descend(whole.Constant >> 1, precision: 0.001, maxSweeps: 20, context.Budget);
        return proposer.FitsWithin(classes.DueDate);
    }

    /// <summary>Returns null if the best schedule found does not fit before the due date.</summary>
    private Solution? SolveUnrestricted(Subproblem<T> whole)
    {
        var search = NewSearch(whole);
        var (bound, steps) = new CaseSearch<T>(search).Run(whole);
        var fits = classes.Times.Dot(search.Incumbent.EarlyCounts().As<BigInteger>()) <= classes.DueDate;
        return fits ? Conclude(search.Incumbent, bound, $"\"unrestricted\":{steps}") : null;
    }

    private Solution SolveRestricted(Subproblem<T> whole)
    {
        var aligned = Subproblem<T>.Aligned(classes);
        var search = NewSearch(whole);
        var (bound, alignedSteps) = new CaseSearch<T>(search).Run(aligned);

        var shared = SharedTangent(search.Incumbent, aligned.Guess);
        var straddlerSteps = new List<string>();
        foreach (var (straddler, screened) in StraddlerScreen.Survivors(shared, search.Incumbent.Cost))
        {
            // Bounds rise along the list, so this one speaks for all that follow.
            if (T.CreateChecked(screened) >= bound || context.Budget.IsExhausted)
            {
                bound = T.Min(bound, T.CreateChecked(screened));
                break;
            }

            straddlersSearched++;
            var outcome = new CaseSearch<T>(search).Run(Subproblem<T>.Straddling(classes, straddler, shared.Problem.Guess));
            if (outcome.Bound >= T.CreateChecked(screened) || outcome.Bound == search.Incumbent.Cost)
            {
                straddlerSteps.Add($$"""{"class":{{straddler}},"steps":{{outcome.Steps}}}""");
            }

            bound = T.Min(bound, T.Max(outcome.Bound, T.CreateChecked(screened)));
        }

        var cases = context.Options.Proof
            ? $"\"aligned\":{alignedSteps},\"shared\":{{{ProofLog.Describe(shared)}}},\"straddlers\":[{string.Join(',', straddlerSteps)}]"
            : "";
        return Conclude(search.Incumbent, bound, cases);
    }

    private Tangent<T> SharedTangent(Incumbent<T> incumbent, double[] guess)
    {
        var proposer = new Proposer<T>(Subproblem<T>.Filled(classes) with { Guess = guess });
        proposer.Descend(incumbent.Cost, precision: 0.05, maxSweeps: 200, context.Budget);
        return proposer.Tangent();
    }

    private Search<T> NewSearch(Subproblem<T> whole) => new(new(whole), context.Budget, context.Effort, context.Options.Proof);

    private Solution Conclude(Incumbent<T> incumbent, T bound, string proofCases)
    {
        var isEarly = classes.EarlySetOf(incumbent.EarlyCounts());
        int? straddler = incumbent.Straddler is { } index ? Array.LastIndexOf(classes.ClassOfJob, index) : null;
        return new(isEarly, BigInteger.CreateChecked(bound) * classes.CostUnit)
        {
            Straddler = straddler,
            StopReason = bound == incumbent.Cost ? null : context.Budget.IsExhausted ? context.Budget.StopReason : "memory limit reached by the proof",
            Details = new()
            {
                ["nodes"] = context.Effort.SearchNodes,
                ["job_classes"] = classes.Count,
                ["straddlers_searched"] = straddlersSearched,
                ["straddler"] = straddler is { } job ? context.Problem.IdOf(job) : null,
            },
            Proof = context.Options.Proof ? JsonNode.Parse($$"""{"version":{{ProofVersion}},{{proofCases}}}""")!.AsObject() : null,
        };
    }
}
