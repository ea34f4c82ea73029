namespace AwetCluster.Exact;

/// <summary>How much work a subproblem gets before it is branched on.</summary>
/// <param name="Precision">The share of the gap that a descent may leave.</param>
/// <param name="Steps">Steps of descent between two attempts to fix variables.</param>
/// <param name="FlipSweeps">Sweeps spent on improving a rounded schedule.</param>
/// <param name="Patience">Further descents granted to a point that has not converged.</param>
internal sealed record Care(double Precision, int Steps, int FlipSweeps, int Patience)
{
    public static Care Root { get; } = new(Precision: 0.002, Steps: 30, FlipSweeps: 2, Patience: 8);

    public static Care Straddler { get; } = new(Precision: 0.05, Steps: 15, FlipSweeps: 0, Patience: 0);

    public static Care Node { get; } = new(Precision: 0.1, Steps: 30, FlipSweeps: 0, Patience: 0);
}
