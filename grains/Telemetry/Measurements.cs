namespace AwetCluster.Grains.Telemetry;

/// <summary>What a compute thread can be asked to do.</summary>
internal enum WorkKind
{
    Instance,
    Anchor,
    TreeNode,
}

internal enum StorageOperation
{
    Read,
    Write,
    Clear,
}

/// <summary>A silo's compute threads, and the pieces of work that wait for one.</summary>
internal readonly record struct WorkerLoad(int Total, int Busy, int Queued);

/// <summary>The instances of a running batch, and how many of them have a stored result.</summary>
internal readonly record struct BatchProgress(long Total, long Done);
