namespace AwetCluster.Contracts;

internal static class BatchStates
{
    /// <summary>Whether more results will come without anyone's doing.</summary>
    public static bool IsActive(this BatchState state) => state is BatchState.Running or BatchState.Cancelling;
}
