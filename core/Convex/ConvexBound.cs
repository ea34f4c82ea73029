using System.Numerics;
using AwetCluster.Solving;

namespace AwetCluster.Convex;

/// <summary>
/// The convex bound of a whole problem, job by job and whatever its due date. A schedule costs at least
/// (Value + the sum of |Gradient(j)| over the jobs on their disfavoured side) / Denominator, exactly.
/// </summary>
/// <param name="Denominator">A power of two.</param>
/// <param name="Value">The bound times the denominator; it may be negative.</param>
/// <param name="Gradient">Positive where the tardy side is favoured.</param>
/// <param name="Point">Where the tangent touches: how early each job is, from 0 to 1.</param>
/// <param name="RoundedEarlySet">The point rounded and improved by flips; it may have no early job.</param>
internal sealed record ConvexBound(BigInteger Denominator, BigInteger Value, BigInteger[] Gradient, double[] Point, bool[] RoundedEarlySet)
{
    private const int FlipSweeps = 8;

    public BigInteger LowerBound => BigInteger.Max(0, (Value + Denominator - 1) / Denominator);

    public static ConvexBound Compute(Problem problem, Budget budget)
    {
        var classes = new JobClasses(problem);
        return classes.FitsInt128 ? Compute<Int128>(classes, budget) : Compute<BigInteger>(classes, budget);
    }

    private static ConvexBound Compute<T>(JobClasses classes, Budget budget)
        where T : IBinaryInteger<T>
    {
        const int Rounds = 3, SweepsPerRound = 150;
        const double Precision = 1e-4;
        var whole = Subproblem<T>.Unrestricted(classes);
        var proposer = new Proposer<T>(whole);
        var (best, bestCost) = (new int[classes.Count], whole.Constant >> 1);

        // The descent's precision is relative to the best cost known, so it goes on after each better rounding.
        for (var round = 0; round < Rounds; round++)
        {
            proposer.Descend(bestCost + T.One + T.One, Precision, SweepsPerRound, budget);
            var counts = proposer.Round(FlipSweeps);
            if (whole.TryCost(counts, out var cost) && cost < bestCost)
            {
                (best, bestCost) = (counts, cost);
            }
        }

        var plane = proposer.Tangent().Lowest;
        var slopes = Array.ConvertAll(plane.Slopes, slope => BigInteger.CreateChecked(slope) * classes.CostUnit);
        return new(
            Tangent<BigInteger>.Scale,
            BigInteger.CreateChecked(plane.Minimum) * classes.CostUnit,
            slopes.At(classes.ClassOfJob),
            Array.ConvertAll(classes.ClassOfJob, index => whole.Guess[index] / classes.Sizes[index]),
            classes.EarlySetOf(best));
    }
}
