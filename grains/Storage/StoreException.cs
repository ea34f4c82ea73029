namespace AwetCluster.Grains.Storage;

/// <summary>The storage provider failed. It may work again later, and a failed write may still have taken effect.</summary>
[GenerateSerializer, Alias("awet.store-exception")]
internal sealed class StoreException(string message) : Exception(message);
