using AwetCluster.Contracts;
using AwetCluster.Grains.Storage;

namespace AwetCluster.Grains.Batches;

/// <summary>Erases the scratch records of instances whose results are in the log, beside the coordinator's loop.</summary>
internal sealed class Sweeper(BatchData data, Doorbell bell)
{
    private Task<int[]>? sweep;

    /// <summary>Gives the instances swept since the last call, or else starts on those that the record lists.</summary>
    public IReadOnlyCollection<int> Advance(BatchRecord record)
    {
        if (sweep is { IsCompleted: true } finished)
        {
            sweep = null;
            return finished.GetAwaiter().GetResult().ToHashSet();
        }

        if (sweep is null && record.Unswept.Count > 0)
        {
            sweep = SweepAsync(record.Unswept);
            sweep.ConfigureAwait(false).GetAwaiter().OnCompleted(bell.Ring);
        }

        return [];
    }

    private async Task<int[]> SweepAsync(Dictionary<int, string?> instances)
    {
        await Task.WhenAll(instances.Select(instance => Scratch.SweepAsync(data, instance.Key, keep: instance.Value)));
        return [.. instances.Keys];
    }
}
