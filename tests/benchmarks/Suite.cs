namespace AwetCluster.Benchmarks;

/// <summary>A group of measurements that prints one Markdown table. Every subclass is found by reflection.</summary>
internal abstract class Suite
{
    /// <summary>What the command line calls the suite.</summary>
    public abstract string Name { get; }

    public abstract Task RunAsync();
}
