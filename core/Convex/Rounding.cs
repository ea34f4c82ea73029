namespace AwetCluster.Convex;

/// <summary>Proposes whole counts near a point. Whether they fit, and what they cost, is decided exactly elsewhere.</summary>
internal static class Rounding
{
    /// <summary>Rounds, then improves by up to <paramref name="flipSweeps"/> sweeps that move one variable at a time.</summary>
    public static int[] Near(Relaxation relaxation, double[] point, int flipSweeps)
    {
        var counts = CarryingErrors(relaxation, point);
        if (flipSweeps > 0)
        {
            Improve(relaxation, counts, flipSweeps);
        }

        return Array.ConvertAll(counts, count => (int)count);
    }

    // The cost above the tangent grows with the running error of the load, so each rounding makes up for the last.
    private static double[] CarryingErrors(Relaxation relaxation, double[] point)
    {
        var (counts, error) = (new double[point.Length], 0.0);
        for (var variable = 0; variable < counts.Length; variable++)
        {
            var (value, time) = (point[variable], relaxation.Kernel.Times[variable]);
            counts[variable] = (value - Math.Floor(value) - 0.5) * time + error > 0 ? Math.Ceiling(value) : Math.Floor(value);
            error += (value - counts[variable]) * time;
        }

        return counts;
    }

    private static void Improve(Relaxation relaxation, double[] counts, int sweeps)
    {
        var (kernel, gradient) = (relaxation.Kernel, new double[counts.Length]);
        var tracker = new GradientTracker(kernel);
        if (!relaxation.IgnoresLoad)
        {
            ShedOverload(relaxation, counts, gradient);
        }

        for (var moved = true; moved && sweeps-- > 0;)
        {
            moved = false;
            var (_, slackSlope) = relaxation.Evaluate(counts, relaxation.SlackAt(counts), gradient);
            var spare = relaxation.IgnoresLoad ? double.PositiveInfinity : relaxation.Capacity - relaxation.SlackLow - kernel.Times.Dot(counts);
            tracker.StartSweep();
            for (var variable = 0; variable < counts.Length; variable++)
            {
                var time = kernel.Times[variable];
                var slope = gradient[variable] + tracker.Change(variable) - slackSlope * time;
                var step = Math.Min(Math.Round(-slope / (2 * time * kernel.BothWeights(variable))), Math.Floor((spare - tracker.MovedLoad) / time));
                step = Math.Clamp(step, -counts[variable], relaxation.Ranges[variable] - counts[variable]);
                if (Math.Abs(step) > 0)
                {
                    counts[variable] += step;
                    tracker.Move(variable, step);
                    moved = true;
                }
            }
        }
    }

    /// <summary>Makes jobs tardy until the early ones fit, those that gain least from being early first.</summary>
    private static void ShedOverload(Relaxation relaxation, double[] counts, double[] gradient)
    {
        var times = relaxation.Kernel.Times;
        var overload = times.Dot(counts) + relaxation.SlackLow - relaxation.Capacity;
        if (overload <= 0)
        {
            return;
        }

        relaxation.Evaluate(counts, relaxation.SlackLow, gradient);
        var byGain = Enumerable.Range(0, counts.Length).Where(variable => counts[variable] > 0).OrderByDescending(variable => gradient[variable] / times[variable]);
        foreach (var variable in byGain.TakeWhile(_ => overload > 0))
        {
            var shed = Math.Min(counts[variable], Math.Ceiling(overload / times[variable]));
            counts[variable] -= shed;
            overload -= shed * times[variable];
        }
    }
}
