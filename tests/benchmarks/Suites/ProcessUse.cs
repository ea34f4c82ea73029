using System.Diagnostics;
using AwetCluster.Tests.Harness;

namespace AwetCluster.Benchmarks.Suites;

/// <summary>What other processes use of the machine.</summary>
internal static class ProcessUse
{
    public static double CpuSeconds(this ChildProcess child)
    {
        using var process = Process.GetProcessById(child.Id);
        return process.TotalProcessorTime.TotalSeconds;
    }

    /// <summary>Zero once the process has ended.</summary>
    public static long PeakBytes(this ChildProcess child)
    {
        try
        {
            using var process = Process.GetProcessById(child.Id);
            return process.PeakWorkingSet64;
        }
        catch (Exception ended) when (ended is ArgumentException or InvalidOperationException)
        {
            return 0;
        }
    }

    /// <summary>Waits for a command that has just started and must succeed.</summary>
    public static async Task<(double Seconds, long PeakBytes)> MeasureAsync(this ChildProcess command)
    {
        var (clock, peak) = (Stopwatch.StartNew(), 0L);
        while (!command.HasExited)
        {
            peak = Math.Max(peak, command.PeakBytes());
            await Task.Delay(50);
        }

        return (await command.WaitForExitAsync()).ExitCode == 0 ? (clock.Elapsed.TotalSeconds, peak) : throw new InvalidOperationException($"Failed: {command}");
    }
}
