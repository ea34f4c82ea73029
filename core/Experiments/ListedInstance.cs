namespace AwetCluster.Experiments;

/// <summary>An instance from a file that an experiment lists, kept as JSON until a trial needs it.</summary>
internal sealed record ListedInstance(string File, string Name, byte[] Json);
