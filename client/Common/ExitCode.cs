namespace AwetCluster.Client.Common;

internal static class ExitCode
{
    public const int Success = 0;

    /// <summary>An instance has no schedule, a check rejects, or the work or its output failed.</summary>
    public const int Failure = 1;

    /// <summary>Bad usage or a malformed file; nothing was solved.</summary>
    public const int Usage = 2;

    // From here on, as shells report a program that a signal ended: 128 plus its number.
    public const int Interrupted = 130;
    public const int ClosedPipe = 141;
    public const int Terminated = 143;
}
