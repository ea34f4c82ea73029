using Orleans.Streams;

namespace AwetCluster.Contracts;

/// <summary>The names under which silos and clients register their Orleans providers.</summary>
internal static class AwetProviders
{
    public const string Storage = "awet";
    public const string Streams = "awet-news";

    public static IClientBuilder AddAwetClient(this IClientBuilder client) => client.AddMemoryStreams(Streams, streams =>
    {
        streams.ConfigurePartitioning(1);
        streams.ConfigureStreamPubSub(StreamPubSubType.ExplicitGrainBasedOnly);
    });

    public static IAsyncStream<BatchNews> NewsOf(this IStreamProvider streams, Guid batch) => streams.GetStream<BatchNews>("batch", batch);
}
