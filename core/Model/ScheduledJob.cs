namespace AwetCluster;

/// <summary>A job's place in a schedule.</summary>
/// <param name="Job">The job's id.</param>
/// <param name="Start">When the machine starts it.</param>
/// <param name="Completion">When the machine finishes it.</param>
public readonly record struct ScheduledJob(string Job, ExactDecimal Start, ExactDecimal Completion);
