using System.Diagnostics;

namespace AwetCluster.Benchmarks;

/// <summary>Timing and table output for the suites.</summary>
internal static class Measure
{
    public static (T Value, double Seconds) Time<T>(Func<T> work)
    {
        var started = Stopwatch.GetTimestamp();
        var value = work();
        return (value, Stopwatch.GetElapsedTime(started).TotalSeconds);
    }

    public static double Median(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Order()];
        return sorted[sorted.Length / 2];
    }

    public static string Duration(double seconds) => seconds < 0.1 ? $"{seconds * 1000:0.0} ms" : $"{seconds:0.00} s";

    public static string Megabytes(long bytes) => $"{bytes / 1e6:0} MB";

    public static void Header(params string[] columns)
    {
        Row(columns);
        Row([.. columns.Select(_ => "---")]);
    }

    public static void Row(params object?[] cells) => Console.WriteLine($"| {string.Join(" | ", cells)} |");
}
