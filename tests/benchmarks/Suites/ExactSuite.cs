using AwetCluster.Generators;
using Rationals;

namespace AwetCluster.Benchmarks.Suites;

/// <summary>The exact search on generated families, one thread, seeds 1 to 5. The time includes building and checking the schedule.</summary>
internal sealed class ExactSuite : Suite
{
    private static readonly (Family Family, int Jobs, Rational DueFraction, int TimeFactor)[] Cases =
    [
        (Family.Orlib, 1_000, 1, 1),
        (Family.Orlib, 100_000, 1, 1),
        (Family.Orlib, 1_000_000, 1, 1),
        (Family.Orlib, 100_000, new(2, 5), 1),
        (Family.Orlib, 100_000, new(1, 5), 1),
        (Family.Orlib, 100_000, new(1, 5), 1_000_000),
        (Family.Uniform, 100_000, 1, 1),
        (Family.Uniform, 100_000, new(2, 5), 1),
        (Family.Correlated, 3_000, 1, 1),
        (Family.Proportional, 10_000, 1, 1),
        (Family.Symmetric, 1_000, 1, 1),
    ];

    public override string Name => "exact";

    public override Task RunAsync()
    {
        var options = new SolveOptions { Method = SolveMethod.Exact, TimeLimit = TimeSpan.FromSeconds(20) };
        foreach (var seed in Enumerable.Range(100, 100))
        {
            Solver.Solve(Generate(Family.Orlib, 1_000, seed, 1), options);
        }

        Measure.Header("Family", "Jobs", "h", "Proved", "Median", "Slowest", "Most nodes");
        foreach (var (family, jobs, dueFraction, timeFactor) in Cases)
        {
            var results = Enumerable.Range(1, 5)
                .Select(seed => Solver.Solve(Generate(family, jobs, seed, timeFactor).WithDueFraction(dueFraction), options) with { Schedule = [] })
                .ToArray();
            Measure.Row(
                family.ToString().ToLowerInvariant() + (timeFactor == 1 ? "" : $", p x {timeFactor:N0}"),
                $"{jobs:N0}",
                (double)dueFraction,
                $"{results.Count(result => result.Status == SolveStatus.Optimal)} of {results.Length}",
                Measure.Duration(Measure.Median(results.Select(result => result.Seconds))),
                Measure.Duration(results.Max(result => result.Seconds)),
                $"{results.Max(result => result.Effort!.SearchNodes):N0}");
        }

        return Task.CompletedTask;
    }

    private static Instance Generate(Family family, int jobs, int seed, int timeFactor)
    {
        var instance = new Generator(family).Generate(jobs, seed);
        return timeFactor == 1 ? instance : new(instance.Jobs.Select(job => new Job(job.Id, job.ProcessingTime * timeFactor, job.EarlinessWeight, job.TardinessWeight)));
    }
}
