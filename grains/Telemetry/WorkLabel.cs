using System.Collections;
using static AwetCluster.Grains.Telemetry.TelemetryNames;

namespace AwetCluster.Grains.Telemetry;

/// <summary>The batch and instance being worked on: a structured log scope that also travels with grain calls.</summary>
internal sealed record WorkLabel(string Batch, string? Instance) : IEnumerable<KeyValuePair<string, object?>>
{
    /// <summary>The label that the current grain call arrived with, and that calls made from here will carry.</summary>
    public static WorkLabel? Current
    {
        get => RequestContext.Get(Attributes.Batch) is string batch ? new(batch, RequestContext.Get(Attributes.Instance) as string) : null;
        set
        {
            Carry(Attributes.Batch, value?.Batch);
            Carry(Attributes.Instance, value?.Instance);
        }
    }

    public IEnumerator<KeyValuePair<string, object?>> GetEnumerator()
    {
        yield return new(Attributes.Batch, Batch);
        if (Instance is not null)
        {
            yield return new(Attributes.Instance, Instance);
        }
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>On one line whatever the names hold, so that a name cannot pass for a log entry.</summary>
    public override string ToString() => (Instance is null ? $"batch {Batch}" : $"batch {Batch}, instance {Instance}").ReplaceLineEndings(" ");

    private static void Carry(string key, string? value)
    {
        if (value is null)
        {
            RequestContext.Remove(key);
        }
        else
        {
            RequestContext.Set(key, value);
        }
    }
}
