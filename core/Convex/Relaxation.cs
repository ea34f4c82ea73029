namespace AwetCluster.Convex;

/// <summary>A subproblem's coefficients in floating point, with u and the slack continuous. It only ever proposes.</summary>
internal sealed record Relaxation(Kernel<double> Kernel, double[] Linear, int[] Ranges)
{
    public int Size => Ranges.Length;

    public bool IgnoresLoad { get; init; }

    public bool HasStraddler { get; init; }

    public double Capacity { get; init; }

    public double SlackLow { get; init; }

    public double SlackHigh { get; init; }

    public double SlackCost { get; init; }

    /// <summary>The slack in range that comes nearest to what a point leaves.</summary>
    public double SlackAt(double[] point) => Math.Min(Math.Max(Capacity - Kernel.Times.Dot(point), SlackLow), SlackHigh);

    /// <summary>Fills in the gradient of twice the cost. Returns twice the cost without its constant, and its slope in the slack.</summary>
    public (double Value, double SlackSlope) Evaluate(double[] point, double slack, double[] gradient)
    {
        Kernel.Multiply(point, gradient);
        var (value, slackSlope) = (0.0, SlackCost);
        for (var variable = 0; variable < gradient.Length; variable++)
        {
            var coupling = HasStraddler ? 2 * Kernel.BothWeights(variable) : 0;
            value += (Linear[variable] + gradient[variable]) * point[variable];
            slackSlope += coupling * point[variable];
            gradient[variable] = Linear[variable] + 2 * gradient[variable] + coupling * slack;
        }

        return (value + slack * slackSlope, slackSlope);
    }

    /// <summary>The multiplier that gives the best tangent for a gradient: the critical price of a continuous knapsack.</summary>
    public double BestMultiplier(double[] gradient, double slackSlope)
    {
        if (IgnoresLoad)
        {
            return 0;
        }

        var (prices, loads) = (new double[Size + 1], new double[Size + 1]);
        for (var variable = 0; variable < Size; variable++)
        {
            (prices[variable], loads[variable]) = (gradient[variable] / Kernel.Times[variable], Kernel.Times[variable] * Ranges[variable]);
        }

        (prices[Size], loads[Size]) = (slackSlope, SlackHigh - SlackLow);
        Array.Sort(prices, loads);
        var critical = 0;
        for (var unfilled = Capacity - SlackLow - loads[0]; unfilled > 0 && critical < Size; unfilled -= loads[critical])
        {
            critical++;
        }

        return -prices[critical];
    }
}
