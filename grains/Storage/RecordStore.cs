using AwetCluster.Contracts;
using AwetCluster.Grains.Telemetry;
using Microsoft.Extensions.DependencyInjection;
using Orleans.Storage;

namespace AwetCluster.Grains.Storage;

/// <summary>A value with the tag that its next write must present.</summary>
internal sealed record Tagged<T>(T Value, string Tag);

/// <summary>
/// An Orleans storage provider as a table of records with compare-and-swap. Pages and blobs are records of their own,
/// and reading or writing one activates no grain.
/// </summary>
internal sealed class RecordStore([FromKeyedServices(AwetProviders.Storage)] IGrainStorage storage, AwetMetrics metrics)
{
    private const string StateName = "record";
    private static readonly GrainType KeyType = GrainType.Create("awet");

    public async Task<Tagged<byte[]>?> FindAsync(string key)
    {
        var state = new GrainState<StoredRecord>();
        await TryAsync(StorageOperation.Read, key, id => storage.ReadStateAsync(StateName, id, state)).ConfigureAwait(false);
        return state.RecordExists ? new(state.State!.Bytes, state.ETag!) : null;
    }

    /// <summary>Reads a record that another one refers to.</summary>
    public async Task<byte[]> ReadAsync(string key) =>
        (await FindAsync(key).ConfigureAwait(false))?.Value ?? throw new BatchException($"The store has lost the record {key}.") { IsFailure = true };

    /// <summary>Writes if the record still has <paramref name="tag"/>, null standing for no record. Gives the new tag, or null if it has not.</summary>
    public async Task<string?> TryWriteAsync(string key, byte[] bytes, string? tag)
    {
        var state = new GrainState<StoredRecord>(new() { Bytes = bytes }) { ETag = tag };
        return await TryAsync(StorageOperation.Write, key, id => storage.WriteStateAsync(StateName, id, state)).ConfigureAwait(false) ? state.ETag : null;
    }

    public async Task WriteAsync(string key, byte[] bytes)
    {
        string? tag = null;
        while (await TryWriteAsync(key, bytes, tag).ConfigureAwait(false) is null)
        {
            tag = (await FindAsync(key).ConfigureAwait(false))?.Tag;
        }
    }

    /// <summary>False if there was no such record.</summary>
    public async Task<bool> DeleteAsync(string key)
    {
        while (await FindAsync(key).ConfigureAwait(false) is { } found)
        {
            var state = new GrainState<StoredRecord> { ETag = found.Tag };
            if (await TryAsync(StorageOperation.Clear, key, id => storage.ClearStateAsync(StateName, id, state)).ConfigureAwait(false))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>
    /// Deletes the records numbered from <paramref name="first"/> up to the first gap, each after <paramref name="release"/>
    /// has seen it. It goes backwards, so that an interrupted call leaves no gap to stop the next one early.
    /// </summary>
    public async Task DeleteSeriesAsync(string prefix, int first = 0, Func<byte[], Task>? release = null)
    {
        var end = first;
        while (await FindAsync($"{prefix}/{end}").ConfigureAwait(false) is { } found)
        {
            await (release?.Invoke(found.Value) ?? Task.CompletedTask).ConfigureAwait(false);
            end++;
        }

        while (end > first)
        {
            await DeleteAsync($"{prefix}/{--end}").ConfigureAwait(false);
        }
    }

    private async Task<bool> TryAsync(StorageOperation operation, string key, Func<GrainId, Task> call)
    {
        using var timing = metrics.TimeStorage(operation);
        try
        {
            await call(GrainId.Create(KeyType, key)).ConfigureAwait(false);
            return true;
        }
        catch (InconsistentStateException)
        {
            return false;
        }
        catch (Exception failure)
        {
            // Providers' own exception types cannot be sent to a client.
            throw new StoreException($"The store failed: {failure.Message}");
        }
    }
}
