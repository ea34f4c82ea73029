using AwetCluster.Formats;
using AwetCluster.Formats.Input;
using AwetCluster.Formats.Json;

namespace AwetCluster.Client.Common;

/// <summary>Instances kept in a private temporary file, which vanishes however the process ends.</summary>
internal sealed class InstanceSpool : IDisposable
{
    private readonly string path = Path.GetTempFileName();
    private readonly FileStream file;

    public InstanceSpool()
    {
        // Without a buffer, closing has nothing left to write and cannot fail on a full disk.
        file = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.None, bufferSize: 0, OperatingSystem.IsWindows() ? FileOptions.DeleteOnClose : 0);
        if (!OperatingSystem.IsWindows())
        {
            File.Delete(path);
        }
    }

    public void Add(Instance instance) => InstanceJson.WriteLine(file, instance);

    public IEnumerable<Instance> Read()
    {
        file.Position = 0;
        var source = InputFile.At(path);
        foreach (var instance in new JsonInstanceReader(JsonTokens.OfRecords(file, source), source).Read())
        {
            yield return instance;
        }
    }

    public void Dispose() => file.Dispose();
}
