namespace AwetCluster.Contracts;

/// <summary>The names under which silos and clients register their Orleans providers.</summary>
internal static class AwetProviders
{
    public const string Storage = "awet";
    public const string Streams = "awet-news";
}
