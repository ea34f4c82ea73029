using ScottPlot;
using ScottPlot.TickGenerators;

namespace AwetCluster.Reports.Charts;

/// <summary>A logarithmic axis fitted to some finite values. If one of them is 0, that gets a place of its own below the rest.</summary>
internal sealed class LogScale
{
    private const int MostTicks = 8;

    private readonly double[] values;
    private readonly double low;
    private readonly double high;
    private readonly double? zero;

    public LogScale(IEnumerable<double> plotted)
    {
        values = [.. plotted.Distinct().Order()];
        double[] logarithms = [.. values.Where(value => value > 0).Select(Math.Log10)];
        (low, high) = logarithms.Length == 0 ? (-3, -1) : (logarithms[0], logarithms[^1]);
        var widening = Math.Max(0, 0.8 - Span) / 2;
        (low, high) = (low - widening, high + widening);
        zero = values.Contains(0) ? low - (0.2 * Span) : null;
    }

    /// <summary>The number of decades between the least positive value and the greatest.</summary>
    public double Span => high - low;

    public double PositionOf(double value) => value > 0 ? Math.Log10(value) : zero ?? low;

    /// <summary>Sets the axis's range and ticks: at the values themselves if asked and there is room, otherwise at round numbers.</summary>
    public void ApplyTo(IAxis axis, Func<double, string> format, bool tickAtValues = false)
    {
        var margin = 0.05 * Span;
        var haveRoom = values.Zip(values.Skip(1), (one, next) => PositionOf(next) - PositionOf(one)).All(distance => distance > 1.5 * margin);
        var ticks = new NumericManual();
        foreach (var value in tickAtValues && haveRoom ? values : RoundValues(low - margin, high + margin).Concat(values.Where(value => value == 0)))
        {
            ticks.AddMajor(PositionOf(value), format(value));
        }

        (axis.TickGenerator, axis.Min, axis.Max) = (ticks, (zero ?? low) - margin, high + margin);
    }

    private static IEnumerable<double> RoundValues(double from, double to)
    {
        int[] multiples = (to - from) switch
        {
            <= 2.5 => [1, 2, 5],
            <= 4 => [1, 3],
            _ => [1],
        };
        var (first, step) = ((int)Math.Floor(from), (int)Math.Ceiling((to - from) / MostTicks));
        return Enumerable.Range(first, (int)Math.Ceiling(to) - first + 1)
            .Where(exponent => exponent % step == 0)
            .SelectMany(exponent => multiples.Select(multiple => multiple * Math.Pow(10, exponent)))
            .Where(value => Math.Log10(value) >= from && Math.Log10(value) <= to);
    }
}
