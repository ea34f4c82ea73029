namespace AwetCluster.Generators;

/// <summary>The families in which each job is drawn without regard to the others.</summary>
internal static class IndependentJobs
{
    public static IEnumerable<JobValues> Draw(Generator generator, SeededRandom random, int count)
    {
        var times = generator.Get(Setting.ProcessingTimes);
        var drawWeights = WeightRule(generator, random);
        for (var job = 0; job < count; job++)
        {
            var time = random.From(times);
            var (earliness, tardiness) = drawWeights(time);
            yield return new(time, earliness, tardiness);
        }
    }

    private static Func<long, (long Earliness, long Tardiness)> WeightRule(Generator generator, SeededRandom random)
    {
        var spread = generator.Has(Setting.Spread) ? generator.Get(Setting.Spread) : 0;
        if (generator.Family == Family.Proportional)
        {
            return time => (Near(time), Near(time));
        }

        var earlinessWeights = generator.Get(Setting.EarlinessWeights);
        Func<long, long> tardinessFor = generator.Family switch
        {
            Family.Correlated => earliness => Near(2 * earliness),
            Family.Symmetric => earliness => earliness,
            _ => _ => random.From(generator.Get(Setting.TardinessWeights)),
        };
        return _ =>
        {
            var earliness = random.From(earlinessWeights);
            return (earliness, tardinessFor(earliness));
        };

        long Near(long centre) => Math.Max(1, centre + random.Between(-spread, spread));
    }
}
