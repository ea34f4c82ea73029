using AwetCluster.Grains.Storage;

namespace AwetCluster.Grains.Batches;

/// <summary>Reads the status of batches from the store, without waking them.</summary>
internal sealed class BatchLookup(BatchCatalog catalog, IRunPolicy policy)
{
    public async Task<(BatchRecord Record, BatchStatus Status)?> FindAsync(string name)
    {
        var record = (await catalog.FindAsync(name))?.Value;
        if (record is not { IsActive: true } || policy.IsClaimed(record.Plan.Id))
        {
            return record is null ? null : (record, record.ToStatus());
        }

        // Its process may have let go because it has just finished.
        record = (await catalog.FindAsync(name))?.Value;
        return record is null ? null : (record, record.ToStatus() with
        {
            State = record.State switch
            {
                BatchState.Running => BatchState.Interrupted,
                BatchState.Cancelling => BatchState.Cancelled,
                var state => state,
            },
        });
    }

    public async IAsyncEnumerable<BatchStatus> ListAsync(string after)
    {
        foreach (var name in (await catalog.ListNamesAsync()).Where(name => string.CompareOrdinal(name, after) > 0))
        {
            if (await FindAsync(name) is { } found)
            {
                yield return found.Status;
            }
        }
    }
}
