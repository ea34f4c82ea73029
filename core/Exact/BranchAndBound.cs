using System.Numerics;
using AwetCluster.Convex;

namespace AwetCluster.Exact;

/// <summary>Depth-first branch and bound on the convex relaxation. Each child starts from its parent's point.</summary>
internal sealed class BranchAndBound<T>(Search<T> search, ProofLog log, long workLimit)
    where T : IBinaryInteger<T>
{
    /// <summary>A proof is copied a few times, as text, on its way into a result.</summary>
    private const int BytesPerProofByte = 8;

    private readonly Stack<Subproblem<T>> open = new();

    /// <param name="root">The schedules to search.</param>
    /// <param name="alongLine">Whether to branch on the slack alone, and leave the jobs to a <see cref="LineProgram{T}"/>.</param>
    public Attempt Run(Subproblem<T> root, bool alongLine)
    {
        for (open.Push(root with { Guess = [.. root.Guess] }); open.TryPop(out var node);)
        {
            if (search.Work > workLimit || search.Budget.IsExhausted)
            {
                return Attempt.Unfinished;
            }

            if (log.Length > Math.Min(search.Budget.MemoryLimit, int.MaxValue) / BytesPerProofByte)
            {
                return Attempt.OutOfMemory;
            }

            if (search.Tighten(node, log, Care.Node)?.Problem is not { } problem)
            {
                continue;
            }

            var variable = Proposer<T>.MostFractional(problem);
            if (!problem.HasSeparableSlack && (alongLine || problem.SlackHigh - problem.SlackLow > problem.Kernel.Times[variable]))
            {
                SplitSlack(problem);
            }
            else if (!alongLine)
            {
                Branch(problem, variable);
            }
            else if (LineProgram<T>.Run(problem, search, log, workLimit) is not Attempt.Finished and var failure)
            {
                return failure;
            }
        }

        return Attempt.Finished;
    }

    private void SplitSlack(Subproblem<T> problem)
    {
        var middle = (problem.SlackLow + problem.SlackHigh) >> 1;
        log.Split(middle);
        open.Push(problem.NarrowSlack(middle + T.One, problem.SlackHigh));
        open.Push(problem.NarrowSlack(problem.SlackLow, middle));
    }

    private void Branch(Subproblem<T> problem, int variable)
    {
        var at = Math.Min((int)problem.Guess[variable], problem.Ranges[variable] - 1);
        var highFirst = problem.Guess[variable] - at > 0.5;
        log.Branch(problem.Classes[variable], problem.Lows[variable] + at, highFirst);

        var (lows, highs) = (new int[problem.Size], problem.Ranges.ToArray());
        highs[variable] = at;
        var low = problem.Narrow(lows, highs);
        lows[variable] = at + 1;
        var high = problem.Narrow(lows, problem.Ranges);
        open.Push(highFirst ? low : high);
        open.Push(highFirst ? high : low);
    }
}
