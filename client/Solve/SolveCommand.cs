using System.CommandLine;

namespace AwetCluster.Client.Solve;

internal static class SolveCommand
{
    public static Command Create() => new("solve");
}
