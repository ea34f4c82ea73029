using System.Diagnostics;
using AwetCluster.Grains.Silos;
using AwetCluster.Tests;

namespace AwetCluster.Benchmarks.Suites;

/// <summary>What other processes use of the machine.</summary>
internal static class ProcessUse
{
    public static double CpuSeconds(this ChildProcess child)
    {
        using var process = Process.GetProcessById(child.Id);
        return process.TotalProcessorTime.TotalSeconds;
    }

    /// <summary>The processor time of a silo's compute threads. Only Linux tells another process's thread names.</summary>
    public static double ComputeSeconds(this ChildProcess silo)
    {
        using var process = Process.GetProcessById(silo.Id);
        return process.Threads.Cast<ProcessThread>().Where(IsCompute).Sum(thread => thread.TotalProcessorTime.TotalSeconds);

        bool IsCompute(ProcessThread thread)
        {
            try
            {
                return File.ReadAllText($"/proc/{silo.Id}/task/{thread.Id}/comm").TrimEnd() == ComputePool.ThreadName;
            }
            catch (IOException) when (OperatingSystem.IsLinux())
            {
                // The thread has ended, which compute threads never do.
                return false;
            }
        }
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
