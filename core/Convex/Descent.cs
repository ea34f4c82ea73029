using AwetCluster.Solving;

namespace AwetCluster.Convex;

/// <summary>
/// Minimises a relaxation by coordinate descent, O(m log m) a sweep. Moves of one variable settle the load as a whole;
/// trades of load between neighbours in the ratio order settle the detail, where single moves crawl. The load equation
/// is kept by an augmented Lagrangian.
/// </summary>
internal sealed class Descent(Relaxation relaxation, double[] point)
{
    private readonly Kernel<double> kernel = relaxation.Kernel;
    private readonly GradientTracker tracker = new(relaxation.Kernel);
    private readonly double[] gradient = new double[relaxation.Size];
    private double slack;
    private double price;
    private double penalty;

    /// <summary>The best multiplier for the tangent at the point reached.</summary>
    public double Multiplier { get; private set; }

    public int Sweeps { get; private set; }

    /// <summary>
    /// Moves the point until its tangent passes <paramref name="cutoff"/>, or could gain no more than the share
    /// <paramref name="precision"/> of its distance from it. Returns false if the sweeps or the budget ran out first.
    /// </summary>
    public bool Run(double cutoff, double precision, int maxSweeps, Budget budget)
    {
        slack = relaxation.SlackAt(point);
        var (basePenalty, lastExcess) = (relaxation.IgnoresLoad || relaxation.Size == 0 ? 0 : TypicalCurvature(), 0.0);
        penalty = basePenalty;
        for (Sweeps = 0; ; Sweeps++)
        {
            var (value, slackSlope) = relaxation.Evaluate(point, slack, gradient);
            var excess = relaxation.IgnoresLoad ? 0 : kernel.Times.Dot(point) + slack - relaxation.Capacity;
            Multiplier = relaxation.BestMultiplier(gradient, slackSlope);
            price = Sweeps == 0 ? Multiplier : price;
            var loss = TangentLoss(slackSlope);
            var bound = value + Multiplier * excess - loss;
            if (!(bound <= cutoff) || loss + Math.Abs(excess) * (Math.Abs(Multiplier - price) + basePenalty * Math.Abs(excess)) <= precision * (cutoff - bound))
            {
                return true;
            }

            if (Sweeps == maxSweeps || budget.IsExhausted)
            {
                return false;
            }

            // An excess that will not shrink means that the price has far to go.
            penalty = excess * lastExcess > 0.5 * lastExcess * lastExcess ? 2 * penalty : Math.Max(basePenalty, penalty / 2);
            lastExcess = excess;
            Sweep(excess);
            if (!relaxation.IgnoresLoad)
            {
                UpdateSlackAndPrice(excess + tracker.MovedLoad, slackSlope);
            }
        }
    }

    private double TypicalCurvature()
    {
        var weight = kernel.EarlyWeights.Sum() + kernel.TardyWeights.Sum();
        return (weight > 0 ? 2 * weight : 1) / kernel.Times.Sum();
    }

    /// <summary>How far the tangent's minimum lies below the Lagrangian at the point.</summary>
    private double TangentLoss(double slackSlope)
    {
        var loss = Math.Max((slackSlope + Multiplier) * (slack - relaxation.SlackLow), (slackSlope + Multiplier) * (slack - relaxation.SlackHigh));
        for (var variable = 0; variable < gradient.Length; variable++)
        {
            var slope = gradient[variable] + Multiplier * kernel.Times[variable];
            loss += slope * (slope > 0 ? point[variable] : point[variable] - relaxation.Ranges[variable]);
        }

        return loss;
    }

    private void UpdateSlackAndPrice(double excess, double slackSlope)
    {
        var moved = Math.Min(Math.Max(slack - excess - (slackSlope + price) / penalty, relaxation.SlackLow), relaxation.SlackHigh);
        price += penalty * (excess + moved - slack);
        slack = moved;
    }

    private void Sweep(double excess)
    {
        tracker.StartSweep();
        var (partner, partnerSlope) = (-1, 0.0);
        for (var variable = 0; variable < gradient.Length; variable++)
        {
            var (time, value, range) = (kernel.Times[variable], point[variable], relaxation.Ranges[variable]);
            var slope = gradient[variable] + (price + penalty * (excess + tracker.MovedLoad)) * time;
            if ((value == 0 ? slope : value == range ? -slope : 0) > tracker.LargestChange(variable))
            {
                continue;
            }

            slope += tracker.Change(variable);
            var curvature = time * (2 * kernel.BothWeights(variable) + penalty * time);
            var step = Move(variable, -slope / curvature);
            slope += curvature * step;
            if (partner >= 0)
            {
                partnerSlope += step * (2 * kernel.Entry(variable, partner) + penalty * time * kernel.Times[partner]);
                Trade(variable, ref slope, partner, ref partnerSlope);
            }

            if (point[variable] > 0 && point[variable] < range)
            {
                (partner, partnerSlope) = (variable, slope);
            }
        }
    }

    /// <summary>Moves the best amount of early load from the partner to the variable.</summary>
    private void Trade(int variable, ref double slope, int partner, ref double partnerSlope)
    {
        var (time, partnerTime) = (kernel.Times[variable], kernel.Times[partner]);
        var shared = kernel.Entry(variable, partner) / (time * partnerTime);
        var (own, partnerOwn) = (kernel.BothWeights(variable) / time - shared, kernel.BothWeights(partner) / partnerTime - shared);
        var load = (partnerSlope / partnerTime - slope / time) / Math.Max(2 * (own + partnerOwn), 1e-9 * shared);
        load = Math.Min(load, Math.Min((relaxation.Ranges[variable] - point[variable]) * time, point[partner] * partnerTime));
        load = Math.Max(load, Math.Max(-point[variable] * time, (point[partner] - relaxation.Ranges[partner]) * partnerTime));
        if (Math.Abs(load) > 0)
        {
            Move(variable, load / time);
            Move(partner, -load / partnerTime);
            slope += 2 * load * time * own;
            partnerSlope -= 2 * load * partnerTime * partnerOwn;
        }
    }

    /// <summary>Takes as much of a step as stays in range, and none of one that is not a number.</summary>
    private double Move(int variable, double step)
    {
        const double Snap = 1e-12;
        var (target, range) = (point[variable] + step, relaxation.Ranges[variable]);
        target = target < Snap ? 0 : target > range - Snap ? range : double.IsNaN(target) ? point[variable] : target;
        if ((step = target - point[variable]) != 0)
        {
            tracker.Move(variable, step);
            point[variable] = target;
        }

        return step;
    }
}
