namespace AwetCluster.Grains.Tests;

internal sealed class TemporaryFolder : IDisposable
{
    public string Path { get; } = Directory.CreateTempSubdirectory("awet-store-").FullName;

    public void Dispose() => Directory.Delete(Path, recursive: true);
}
