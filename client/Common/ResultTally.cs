using AwetCluster.Formats;

namespace AwetCluster.Client.Common;

/// <summary>How many results have each status.</summary>
internal sealed class ResultTally
{
    private readonly long[] counts = new long[(int)SolveStatus.Error + 1];

    public long Total => counts.Sum();

    public long this[SolveStatus status] => counts[(int)status];

    public void Add(SolveStatus status) => counts[(int)status]++;

    /// <summary>Such as "8 optimal, 2 stopped".</summary>
    public override string ToString() => Total == 0
        ? "no results"
        : string.Join(", ", Enum.GetValues<SolveStatus>().Where(status => this[status] > 0).Select(status => $"{this[status]} {Keywords.Of(status)}"));
}
