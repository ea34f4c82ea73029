using System.Numerics;
using AwetCluster.Convex;
using AwetCluster.Solving;
using Rationals;

namespace AwetCluster.Sdp;

/// <summary>
/// Solves one relaxation (Definition II.9, with or without its anchor) and rounds it. Few jobs are fractional at the
/// optimum, so the primal point comes from the interior-point method on a small core, with the other jobs on the side
/// that the convex relaxation favours. The dual is the convex bound where that is close enough, and otherwise comes
/// from rounds of splitting on all jobs, each finished by <see cref="DualPolish"/>. Floating point only proposes: the
/// <see cref="Bracket"/> takes nothing but exact points and checked bounds. No choice depends on the clock.
/// </summary>
internal sealed class RelaxationSolver
{
    public const string PrecisionLimit = "double precision cannot close the relaxation's gap";
    public const string MemoryLimit = "memory limit reached";

    /// <summary>Up to this many free jobs, the interior-point method takes them all.</summary>
    private const int MostJobsWithoutSplitting = 28;
    private const int SmallCore = 12, LargeCore = 24, CoreGrowth = 3, LargestCore = 48;
    private const int FirstRound = 120;

    /// <summary>A job with |m_j| within this of 1 is taken to be heading for its side.</summary>
    private const double NearlyIntegral = 2e-3;

    private readonly Face face;
    private readonly Accuracy accuracy;
    private readonly Budget budget;
    private readonly Bracket bracket;

    /// <summary>The m_j of the convex relaxation, by node.</summary>
    private readonly double[] convexMeans;

    /// <summary>The job nodes, from the one whose side is most in doubt.</summary>
    private readonly int[] nodesByDoubt;
    private int iterations;

    private RelaxationSolver(Problem problem, int? anchor, Accuracy accuracy, Budget budget)
    {
        (face, this.accuracy, this.budget) = (Face.Anchored(problem, anchor).WithoutCostlessJobs(), accuracy, budget);
        var convex = ConvexBound.Compute(problem, budget, anchor);
        convexMeans = [1, .. face.FreeJobs.Select(job => 2 * convex.Point[job] - 1)];
        nodesByDoubt = [.. face.FreeJobs.OrderBy(job => (BigInteger.Pow(convex.Gradient[job], 2) << 64) / face.Curvature(job)).Select(face.NodeOf)];

        // Independent jobs with these means: the point that is reported if there is no time for a better one.
        var undecided = Narrowed(face, convexMeans, node => Math.Abs(convexMeans[node]) < 1);
        bracket = new(accuracy, PointOn(undecided, face, node => [convexMeans[node]]));
        bracket.Offer(new Rational(convex.Value, convex.Denominator));
    }

    private bool IsOpen => !bracket.IsClosed && !budget.IsExhausted;

    private BigInteger KnownValue => bracket.Point.Value.Ceiling() + 1;

    /// <summary>The rounds of splitting that may pass without progress: few, once rounding errors are the likely cause.</summary>
    private int Patience => bracket.Width * 100_000_000 < bracket.Point.Value ? 2 : 10;

    public static RelaxationOutcome Solve(Problem problem, int? anchor, Accuracy accuracy, Budget budget)
    {
        var solver = new RelaxationSolver(problem, anchor, accuracy, budget);
        var obstacle = solver.CloseGap();
        var (point, marginals) = (solver.bracket.Point, solver.bracket.Point.Marginals());

        // An exhausted budget may have cut any step short, so even a closed gap might not be the one that a rerun gives.
        var stopReason = budget.IsExhausted ? budget.StopReason : solver.bracket.IsClosed ? null : obstacle;
        return new(anchor, marginals, point.Accounts, solver.bracket.Dual, accuracy.Rule.CheckedCost(problem, marginals, point.Value), solver.iterations, stopReason);
    }

    /// <summary>Returns what stood in the way, should the gap stay open with time to spare.</summary>
    private string CloseGap()
    {
        if (bracket.Width.IsZero || budget.IsExhausted)
        {
            return PrecisionLimit;
        }

        if (face.FreeJobs.Length <= MostJobsWithoutSplitting)
        {
            AtFallingScales(() => Polish(new(face, KnownValue), splitting: null, convexMeans, face.FreeJobs.Length));
            return PrecisionLimit;
        }

        SolveCore(SmallCore);
        AtFallingScales(() => SolveCore(LargeCore), onlyIfOpen: true);
        if (IsOpen && Splitting.MemoryFor(face.FreeJobs.Length) > budget.MemoryLimit)
        {
            return MemoryLimit;
        }

        AtFallingScales(Split, onlyIfOpen: true);
        return PrecisionLimit;
    }

    /// <summary>Costs are scaled by the best value known. On badly scaled data a step can lower that so far that it pays to repeat.</summary>
    private void AtFallingScales(Action step, bool onlyIfOpen = false)
    {
        for (var due = !onlyIfOpen || IsOpen; due;)
        {
            var before = KnownValue;
            step();
            due = IsOpen && 2 * KnownValue < before;
        }
    }

    private void SolveCore(int size)
    {
        var core = Narrowed(face, convexMeans, Core(convexMeans, size).Contains);
        OfferAndPurify(core, SolveOn(core));
    }

    /// <summary>Rounds of growing length, each with a larger core, until the gap closes or stops shrinking.</summary>
    private void Split()
    {
        var (objective, scale) = (new ScaledObjective(face, KnownValue), KnownValue);
        var fractionalJobs = bracket.Point.Marginals().Count(marginal => IsFractional(2 * (double)marginal - 1));
        var splitting = new Splitting(objective.CostMatrix(), objective.Curvatures(), convexMeans, StartFactor(), PenaltyFor(fractionalJobs));
        var (coreSize, roundEnd, idleRounds, widthToBeat) = (LargeCore, FirstRound, 0, bracket.Width);
        while (IsOpen && idleRounds < Patience && 2 * KnownValue >= scale)
        {
            for (; splitting.Iterations < roundEnd && !budget.IsExhausted; iterations++)
            {
                splitting.Step();
            }

            var factor = splitting.GramFactor;
            double[][] vectors = [.. Enumerable.Range(0, face.Order).Select(node => UnitVector(factor.Column(node, factor.Rows)))];
            var means = Array.ConvertAll(vectors, vector => Vectors.Dot(vectors[0], vector));
            Polish(objective, splitting, means, coreSize);
            fractionalJobs = means.Count(IsFractional);
            if (IsOpen && fractionalJobs > coreSize)
            {
                bracket.Offer(PointOn(Narrowed(face, means, node => IsFractional(means[node])), face, node => vectors[node]));
            }

            splitting.SetPenalty(PenaltyFor(fractionalJobs));
            (idleRounds, widthToBeat) = bracket.Width < widthToBeat ? (0, bracket.Width * 4 / 5) : (idleRounds + 1, widthToBeat);
            (coreSize, roundEnd) = (Math.Min(coreSize + CoreGrowth, LargestCore), checked(roundEnd + roundEnd / 2));
        }
    }

    /// <summary>Certifies a dual solution, and tries the primal point that comes with it.</summary>
    private void Polish(ScaledObjective objective, Splitting? splitting, double[] means, int coreSize)
    {
        var core = Core(means, coreSize);
        var wantedGap = splitting is null ? FineGap(objective) : objective.InMatrixUnits(accuracy.Gap * bracket.Point.Value / 20);
        if (budget.IsExhausted || DualPolish.Run(objective.CostMatrix(), splitting, core, wantedGap, budget) is not var (dual, solution))
        {
            return;
        }

        iterations += solution.Iterations;
        bracket.Offer(objective.CertifiedBound(dual, () => budget.IsExhausted) ?? Rational.Zero);
        if (splitting is null || IsOpen)
        {
            OfferAndPurify(Narrowed(face, means, core.Contains), solution.GramFactor);
        }
    }

    /// <summary>An interior point never reaches a side, so the jobs that come close are put there and the rest solved again.</summary>
    private void OfferAndPurify(Face core, Matrix factor)
    {
        bracket.Offer(PointOn(core, factor));
        double[] means = [.. factor.Row(0)];
        var purified = Narrowed(core, means, node => IsFractional(means[node]));
        bracket.Offer(PointOn(purified, SolveOn(purified)));
    }

    /// <summary>The Cholesky factor of a Gram matrix that is nearly optimal on a small face.</summary>
    private Matrix SolveOn(Face core)
    {
        var objective = new ScaledObjective(core, KnownValue);
        var solution = InteriorPoint.Solve(objective.CostMatrix(), FineGap(objective), budget);
        iterations += solution.Iterations;
        return solution.GramFactor;
    }

    /// <summary>The last digits cost only a few steps, and they show which jobs are integral.</summary>
    private double FineGap(ScaledObjective objective) =>
        objective.InMatrixUnits(Fractions.Min(accuracy.Gap / 10, new(1, 1_000_000_000)) * bracket.Point.Value);

    /// <summary>The nodes most in doubt, in rising order: the fractional ones first, then by their convex gradient.</summary>
    private int[] Core(double[] means, int size) =>
        [.. nodesByDoubt.OrderBy(node => IsFractional(means[node]) ? Math.Abs(means[node]) : 1).Take(size).Order()];

    /// <summary>The best point so far, as a matrix whose columns are the vectors of all nodes.</summary>
    private Matrix StartFactor()
    {
        var point = bracket.Point;
        var reference = UnitVector(Array.ConvertAll(point.Vectors[0], value => (double)value));
        var length = Math.Sqrt((double)IntegerVectors.Dot(point.Vectors[0], point.Vectors[0]));
        return Matrix.Of(reference.Length, face.Order, (row, node) => (node == 0 ? Placement.Early : point.Face[face.JobAt(node)]) switch
        {
            Placement.Early => reference[row],
            Placement.Tardy => -reference[row],
            _ => point.Vectors[point.Face.NodeOf(face.JobAt(node))][row] / length,
        });
    }

    /// <summary>With few fractional jobs the core has found the primal optimum, and only the dual side has to move.</summary>
    private static double PenaltyFor(int fractionalJobs) => Math.Clamp(2500.0 / Math.Max(1, fractionalJobs * fractionalJobs), 1, 50);

    private static bool IsFractional(double mean) => Math.Abs(mean) < 1 - NearlyIntegral;

    /// <summary>Fixes each job that is not kept on the side that its mean favours.</summary>
    private static Face Narrowed(Face outer, double[] means, Func<int, bool> keepsNode) => outer.Narrowed(job =>
        keepsNode(outer.NodeOf(job)) ? Placement.Free : means[outer.NodeOf(job)] > 0 ? Placement.Early : Placement.Tardy);

    private static FeasiblePoint PointOn(Face inner, Face outer, Func<int, double[]> vectorOfOuterNode) =>
        FeasiblePoint.Near(inner, inner.FreeJobs.Select(outer.NodeOf).Prepend(0).Select(vectorOfOuterNode));

    private static FeasiblePoint PointOn(Face core, Matrix factor) => PointOn(core, core, node => factor.Column(node, factor.Rows));

    private static double[] UnitVector(double[] vector)
    {
        var length = Math.Sqrt(Vectors.Dot(vector, vector));
        return Array.ConvertAll(vector, value => length > 0 ? value / length : 0);
    }
}
