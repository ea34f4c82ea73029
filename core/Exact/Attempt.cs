namespace AwetCluster.Exact;

/// <summary>How an attempt to search a subproblem ended.</summary>
internal enum Attempt
{
    /// <summary>No schedule below the cutoff is left.</summary>
    Finished,

    /// <summary>The work granted, or the time, ran out.</summary>
    Unfinished,

    /// <summary>More work would not help, because the memory limit is reached.</summary>
    OutOfMemory,
}
