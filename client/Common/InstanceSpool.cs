using AwetCluster.Formats;
using AwetCluster.Formats.Input;
using AwetCluster.Formats.Json;

namespace AwetCluster.Client.Common;

/// <summary>Instances kept in a temporary file.</summary>
internal sealed class InstanceSpool : IDisposable
{
    private readonly FileStream file = TemporaryFile.Open();

    public void Add(Instance instance) => InstanceJson.WriteLine(file, instance);

    public IEnumerable<Instance> Read()
    {
        file.Position = 0;
        var source = InputFile.At(file.Name);
        foreach (var instance in new JsonInstanceReader(JsonTokens.OfRecords(file, source), source).Read())
        {
            yield return instance;
        }
    }

    public void Dispose() => file.Dispose();
}
