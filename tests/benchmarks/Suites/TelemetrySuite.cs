using AwetCluster.Tests.Harness;

namespace AwetCluster.Benchmarks.Suites;

/// <summary>The batch of <see cref="BatchSuite"/>, with no export and with all three signals going to a collector.</summary>
internal sealed class TelemetrySuite : Suite
{
    private const int Count = 100_000;

    public override string Name => "telemetry";

    public override async Task RunAsync()
    {
        await using var scratch = ProcessCluster.WithoutServers();
        using var collector = new FakeCollector();
        var arguments = BatchSuite.Prepare(scratch.Directory, Count, jobs: 50);
        var (off, on) = (0.0, 0.0);

        // In this order a steady drift of the machine's speed cancels out.
        foreach (var exports in (bool[])[false, true, true, false])
        {
            scratch.Variables.Clear();
            if (exports)
            {
                collector.ReceiveFrom(scratch.Variables);
            }

            var (seconds, _) = await scratch.StartClient(arguments).MeasureAsync();
            BatchSuite.CheckResults(scratch.Directory, Count);
            Directory.Delete(Path.Combine(scratch.Directory, ".awet"), recursive: true);
            (exports ? ref on : ref off) += seconds / 2;
        }

        if (!collector.Received("metrics", "awet.instances") || !collector.Received("traces", "awet.instance") || !collector.Received("logs", "awet.batch.name"))
        {
            throw new InvalidOperationException("The collector did not get all three signals.");
        }

        Measure.Header("Work", "No export", "Export over OTLP", "Cost", "Target");
        Measure.Row($"{Count:N0} instances of 50 jobs, embedded; mean of two runs", Measure.Duration(off), Measure.Duration(on), $"{(on / off - 1) * 100:0.0}%", "5%");
    }
}
