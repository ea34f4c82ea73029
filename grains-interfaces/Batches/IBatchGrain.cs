using Orleans.Concurrency;

namespace AwetCluster.Contracts;

/// <summary>
/// One batch, keyed by its name. Every call is short and may be repeated, so a client that gets no answer just asks
/// again. A call that takes an id is refused if the name has since passed to another batch.
/// </summary>
[Alias("awet.batch")]
internal interface IBatchGrain : IGrainWithStringKey
{
    private const string Timeout = "00:00:10";

    /// <summary>Creates the batch, or finds the same one already there.</summary>
    [ResponseTimeout(Timeout), Alias("create")]
    Task<BatchStatus> CreateAsync(BatchPlan plan);

    /// <summary>Stores a packed page of inputs. It goes before the parts of its large inputs, so that none is ever unlisted.</summary>
    [ResponseTimeout(Timeout), Alias("put-page")]
    Task PutPageAsync(Guid id, int number, [Immutable] byte[] page);

    [ResponseTimeout(Timeout), Alias("put-part")]
    Task PutPartAsync(Guid id, string blob, int number, [Immutable] byte[] part);

    /// <summary>Ends the submission and starts solving.</summary>
    [ResponseTimeout(Timeout), Alias("start")]
    Task<BatchStatus> StartAsync(Guid id);

    [ResponseTimeout(Timeout), Alias("resume")]
    Task<BatchStatus> ResumeAsync();

    [ResponseTimeout(Timeout), Alias("cancel")]
    Task<BatchStatus> CancelAsync();

    /// <summary>Erases for a while; true once nothing is left.</summary>
    [ResponseTimeout(Timeout), Alias("delete")]
    Task<bool> DeleteAsync(Guid id);

    [ResponseTimeout(Timeout), AlwaysInterleave, Alias("status")]
    Task<BatchStatus> GetStatusAsync();

    /// <summary>Reads the result log from a page on: at most <paramref name="most"/> pages, and fewer if they are large.</summary>
    [ResponseTimeout(Timeout), AlwaysInterleave, Alias("read-log")]
    Task<BatchNews> ReadLogAsync(Guid id, int firstPage, int most);

    [ResponseTimeout(Timeout), AlwaysInterleave, Alias("read-part")]
    Task<Immutable<byte[]>> ReadPartAsync(Guid id, string blob, int number);
}

/// <summary>A batch's status with a run of packed pages from its result log, as read from the log or sent on the stream.</summary>
[GenerateSerializer, Immutable, Alias("awet.batch-news")]
internal sealed record BatchNews(BatchStatus Status, int FirstPage, byte[][] Pages);
